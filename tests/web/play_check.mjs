#!/usr/bin/env node
// The game template's export, played in the browser.
import assert from "node:assert/strict";
import fs from "node:fs";
import { check, downloadBy, FDSBUILD, fdsbuild, launch, run, serve, visit } from "./harness.mjs";
import { untilRam, untilSide, untilText } from "./player.mjs";

/** @typedef {import("playwright-core").Page} Page */

const [PLAYING, WRONG_SIDE] = [3, 7];
/** Without a graphics card, every pixel costs time. */
const SMALL = { viewport: { width: 360, height: 480 } };

/** @param {string[]} settings */
const makeWeb = (...settings) =>
    run("make", ["-C", "game", "web", `FDSBUILD=${FDSBUILD}`, ...settings]);

fdsbuild("new", "game", "--template", "game");
makeWeb();
const labels = fs.readFileSync("game/build/game.labels", "utf8");
const url = await serve("game/build/web");
const browser = await launch();
const { page } = await visit(browser, url, SMALL);

/** @param {string} label */
function addressOf(label) {
    return parseInt(
        new RegExp(`^al (\\w+) \\.${label}$`, "m").exec(labels)?.[1] ?? assert.fail(label),
        16,
    );
}

/** @type {(page: Page, name: string) => import("playwright-core").Locator} */
const button = (page, name) => page.getByRole("button", { name, exact: true });

/** @param {string} best what the title must show */
async function reloadToTitle(best) {
    await page.reload();
    await button(page, "Play").click();
    await untilText(page, `BEST  ${best}`);
}

await check("the keyboard alone starts the game, and Tab still reaches the buttons", async () => {
    await button(page, "Play").waitFor();
    await page.keyboard.press("Enter");
    await untilText(page, "PRESS START");
    await page.keyboard.press("Tab");
    assert.equal(await page.locator(":focus").textContent(), "Side A");
    await page.keyboard.press("Shift+Tab");
    await page.keyboard.press("Enter");
    await untilRam(page, addressOf("scene"), PLAYING);
});

// Level 1 is safe at the surface, and gives points for each heart. In level 2, Up is fatal.
await check("the game changes side by a button and by a key, and saves", async () => {
    await page.keyboard.down("ArrowUp");
    await untilRam(page, addressOf("disk_error"), WRONG_SIDE);
    await untilText(page, "SET SIDE B");
    await button(page, "Side B").click();
    await untilText(page, "SUNSET CAVES");
    assert.equal(await button(page, "Side B").getAttribute("aria-pressed"), "true");
    await untilText(page, "SET SIDE A");
    await page.keyboard.up("ArrowUp");
    await page.keyboard.press("Digit1");
    await untilText(page, "NEW RECORD: SAVED");
});

await check("the score is on the saved disk, and on the title after a reload", async () => {
    await page.reload();
    await button(page, "Play").click();
    fdsbuild("extract", (await downloadBy(button(page, "Download save"))).file, "saved");
    const score = fs.readFileSync("saved/A-SCORE.prg").toString("hex", 0, 2);
    assert.match(score, /^0[1-9]\d0$/);
    await untilText(page, `BEST  ${score}`);
});

await check("a new build meets no stale save", async () => {
    fdsbuild("build", "game/fdsbuild.ini", "-D", "date=2001-02-03", "-o", "second.fds");
    makeWeb("DISK=../second.fds");
    await reloadToTitle("0000");
    assert.ok(await button(page, "Erase save").isHidden());
});

await check("the first build's save is still there, until it is erased", async () => {
    makeWeb();
    await reloadToTitle("0");
    page.once("dialog", (dialog) => dialog.accept());
    await Promise.all([page.waitForEvent("load"), button(page, "Erase save").click()]);
    await reloadToTitle("0000");
});

await check("each of four sides can be chosen, in haste too, and Reset takes side A", async () => {
    fdsbuild("convert", "second.fds", "--sides", "A,B,B,B", "-o", "four.fds");
    makeWeb("DISK=../four.fds");
    await reloadToTitle("0000");
    assert.deepEqual(await page.locator("#sides button").allTextContents(), [
        "Side A",
        "Side B",
        "Side 2A",
        "Side 2B",
    ]);
    await button(page, "Side 2B").click();
    await untilSide(page, 3);
    for (const key of ["Digit1", "Digit4", "Digit3"]) await page.keyboard.press(key);
    await untilSide(page, 2);
    await page.keyboard.press("Enter");
    await button(page, "Reset").click();
    await untilSide(page, 0);
    await untilText(page, "PRESS START");
    await button(page, "Side B").click();
    await untilSide(page, 1);
});
await page.context().close();

const phone = (await visit(browser, url, { ...SMALL, hasTouch: true, isMobile: true })).page;

await check("touch plays it, even where the browser forbids storage", async () => {
    await phone.addInitScript(() => {
        Object.defineProperty(window, "localStorage", {
            configurable: true,
            get() {
                throw new DOMException("denied", "SecurityError");
            },
        });
    });
    await phone.reload();
    await button(phone, "Play").tap();
    await untilText(phone, "PRESS START");
    await phone.locator("#pad-start").tap();
    await untilRam(phone, addressOf("scene"), PLAYING);
    const box = (await phone.locator("#cross").boundingBox()) ?? assert.fail("no pad");
    const touchPoints = [{ x: box.x + 10, y: box.y + box.height / 2 }];
    const device = await phone.context().newCDPSession(phone);
    await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
    await untilRam(phone, addressOf("pad_held"), 0x02);
    await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await untilRam(phone, addressOf("pad_held"), 0);
});

await check("a gamepad's buttons and stick reach the game, and R turns the disk", async () => {
    /** @param {{down: number[], axes: number[]}} state */
    const hold = (state) =>
        phone.evaluate(({ down, axes }) => {
            const buttons = Array.from({ length: 16 }, (_, i) => ({ pressed: down.includes(i) }));
            Object.assign(navigator, {
                getGamepads: () => [null, { index: 1, id: "", buttons, axes }],
            });
        }, state);
    await hold({ down: [1], axes: [0, -1] });
    await untilRam(phone, addressOf("pad_held"), 0x88);
    await hold({ down: [5], axes: [0, 0] });
    await untilSide(phone, 1);
});

await browser.close();
