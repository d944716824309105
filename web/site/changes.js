// What `diff` said: of the patches, and of a second disk.
import { compare, writePatch } from "./bench.js";
import { messagesOf } from "./command.js";
import { downloadAll, findingList, findingsOf, plain, reportIn } from "./parts.js";
import { fill, find, make } from "./player/dom.js";

/** @typedef {import("./source.js").Source} Source */

const PATCH_KINDS = ["BPS", "IPS", "UPS"];

/**
 * @param {Source} before
 * @param {Source} after
 */
export async function differences(before, after) {
    try {
        const { status, text } = await compare(before, after);
        if (status === 0)
            return make("p", { className: "good" }, "The disks hold the same blocks.");
        return make("pre", { className: "scroll", tabIndex: 0 }, text);
    } catch (error) {
        return findingList(findingsOf(error));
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
