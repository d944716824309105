// What `diff` said: of the patches, and of a second disk.
import { compare, writePatch } from "./bench.js";
import { messagesOf } from "./command.js";
import { downloadAll, findingList, findingsOf, plain, reportIn } from "./parts.js";
import { fill, find, make } from "./player/dom.js";

/** @typedef {import("./source.js").Source} Source */

const PATCH_KINDS = ["BPS", "IPS", "UPS"];
const CAUSES = {
    content: "Content",
    rewrite: "What a rewrite changes",
    save: "What a save changes",
};
const MOST_ROWS = 500;

/** @param {Difference} difference */
function differenceRow({ side, part, name, change, detail }) {
    const what = part === "file" ? `file ${name}` : part === "side" ? "the whole side" : name;
    return make(
        "tr",
        {},
        make("td", {}, `Side ${side}`),
        make("td", {}, make("b", {}, plain(what)), ` ${change}`),
        make("td", { className: "soft" }, detail && plain(detail)),
    );
}

/**
 * @param {string} caption
 * @param {Difference[]} found
 */
function differenceTable(caption, found) {
    const more = found.length - MOST_ROWS;
    return make(
        "table",
        { className: "differences" },
        make("caption", {}, caption, more > 0 && ` (the first ${MOST_ROWS} of ${found.length})`),
        make("tbody", {}, ...found.slice(0, MOST_ROWS).map(differenceRow)),
    );
}

/**
 * @param {Source} before
 * @param {Source} after
 */
export async function differences(before, after) {
    try {
        const all = await compare(before, after);
        if (all.length === 0)
            return [make("p", { className: "good" }, "The disks hold the same blocks.")];
        return Object.entries(CAUSES).map(([cause, caption]) => {
            const found = all.filter((each) => each.cause === cause);
            return found.length > 0 && differenceTable(caption, found);
        });
    } catch (error) {
        return [findingList(findingsOf(error))];
    }
}

/**
 * @param {Source} disk
 * @param {Source} other
 */
export function offerPatches(disk, other) {
    const messages = find("div", "comparison-messages");
    const buttons = PATCH_KINDS.map((kind) => {
        const save = async () => {
            const written = await writePatch(disk, other, `.${kind.toLowerCase()}`);
            await downloadAll(written.files, kind);
            return messagesOf(written);
        };
        const ariaLabel = `Download ${kind} patch`;
        return make("button", { onclick: () => reportIn(messages, save), ariaLabel }, kind);
    });
    fill(find("h2", "comparison-title"), `Compared with ${plain(other.name)}`);
    fill(find("span", "patch-kinds"), ...buttons);
    fill(messages);
}
