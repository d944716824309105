// What `check` said: the verdict, the screenshot, the findings, and where the disk loads.
import { capital, findingList, plain, showPicture } from "./parts.js";
import { fill, find, make } from "./player/dom.js";

const TONES = { ok: "good", doctor: "good", unknown: "doubt", error: "bad", crash: "bad" };
const ANSWER_TONES = new Map([
    ["yes", "good"],
    ["no", "bad"],
]);

/**
 * @param {string} term
 * @param {string | null} text
 */
function entry(term, text) {
    return text ? [make("dt", {}, term), make("dd", {}, plain(text))] : [];
}

/** @param {CheckReport["loaders"][number]} loader */
function loaderRow({ name, loads, reason }) {
    return make(
        "tr",
        {},
        make("th", { scope: "row" }, name),
        make("td", {}, make("b", { className: ANSWER_TONES.get(loads) ?? "doubt" }, loads)),
        make("td", { className: "soft" }, reason && plain(reason)),
    );
}

/** @param {Blob | undefined} screen */
export function showScreen(screen) {
    showPicture(find("img", "screen"), screen, "image/png");
    find("p", "no-screen").hidden = Boolean(screen);
}

/** @param {CheckReport} report */
export function showVerdict({ boot, findings, loaders }) {
    // The summary's first clause is the verdict, and the rest its details.
    const [, head = "", rest = ""] =
        /^(.*?)(?:(?:, |(?<=^doctor disk): )(.*))?$/s.exec(boot.summary) ?? [];
    const tone = boot.summary.startsWith("does not") ? "bad" : TONES[boot.result];
    find("section", "verdict").dataset.tone = tone;
    fill(find("h2", "headline"), capital(head));
    fill(find("p", "details"), plain(rest));
    fill(find("dl", "reasons"), ...entry("Cause", boot.cause), ...entry("Remedy", boot.remedy));
    const none = make("p", { className: "soft" }, "Nothing is odd about this disk.");
    fill(find("div", "findings"), findingList(findings) || none);
    fill(find("tbody", "loaders"), ...loaders.map(loaderRow));
}
