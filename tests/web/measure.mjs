// For `make bench-web`. Each round is a first visit in a new profile, so no compiled code is kept.
import fs from "node:fs";
import { BUILD, launch, serve, visit } from "./harness.mjs";

const SITE = `${BUILD}/web`;
const ROUNDS = 9;

/** Runs in the page: from a drop until the verdict is painted, and until all else is there. */
async function timeDrop() {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([await (await fetch("example.fds")).blob()], "game.fds"));
    const start = performance.now();
    /** @param {string} selector */
    const until = async (selector) => {
        do await new Promise(requestAnimationFrame);
        while (!document.querySelector(selector));
        return performance.now() - start;
    };
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
    return { verdict: await until("#disk:not([hidden])"), all: await until("[aria-busy=false]") };
}

/** @param {number[]} times */
function summary(times) {
    const sorted = times.map(Math.round).sort((a, b) => a - b);
    return `median ${sorted[ROUNDS >> 1]} ms, slowest ${sorted.at(-1)} ms`;
}

const url = await serve(SITE);
const browser = await launch();
const rounds = [];
let loaded = new Set();
while (rounds.length < ROUNDS) {
    const { page, requests } = await visit(browser, `${url}index.html`);
    await page.waitForLoadState("networkidle");
    rounds.push(await page.evaluate(timeDrop));
    loaded = new Set(requests);
    await page.context().close();
}
await browser.close();

const size = [...loaded].reduce((sum, path) => sum + fs.statSync(SITE + path).size, 0);
console.log(`the page and its example, uncompressed: ${Math.round(size / 1000)} KB`);
console.log(`drop to verdict: ${summary(rounds.map((round) => round.verdict))}`);
console.log(`drop to map and last screenshot: ${summary(rounds.map((round) => round.all))}`);
