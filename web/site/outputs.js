// Taking the disk away: a download in any container, or the player.
import { containerName, containerNamed, containers, outputStem, write } from "./bench.js";
import { messagesOf, Refusal } from "./command.js";
import { downloadAll, plain, reportIn } from "./parts.js";
import { fill, find, make } from "./player/dom.js";

/** @typedef {import("./bench.js").Bench} Bench */

/** These hold the game on a Doctor set, and no other disk. */
const ROM_CONTAINERS = ["nes", "ffe"];

const choice = find("select", "container");
const anyway = find("button", "anyway");
const messages = find("div", "download-messages");
const player = find("dialog", "player");

/**
 * @param {Bench} bench
 * @param {boolean} lossy
 */
async function save(bench, lossy) {
    const container = await containerNamed(choice.value);
    try {
        const written = await write(bench, container, lossy);
        await downloadAll(written.files, `${outputStem(bench)}-${container.name}`);
        return messagesOf(written);
    } catch (error) {
        anyway.hidden = !(error instanceof Refusal && error.message.includes("--lossy"));
        throw error;
    }
}

async function describeChoice() {
    anyway.hidden = true;
    fill(messages);
    fill(find("p", "container-summary"), (await containerNamed(choice.value)).summary);
}

/**
 * The player, and the emulator with it, is first asked for here.
 * @param {Bench} bench
 */
async function play(bench) {
    const written = await write(bench, await containerNamed("fds"), true);
    const disk = URL.createObjectURL(new Blob([...written.files.values()]));
    const title = outputStem(bench);
    const src = `player/index.html#${new URLSearchParams({ disk, title })}`;
    const frame = make("iframe", { src, title: "The player", allow: "autoplay; fullscreen" });
    // Keys go to the frame, so the dialog would not hear its Escape.
    frame.onload = () =>
        frame.contentWindow?.addEventListener("keydown", ({ key }) => {
            if (key === "Escape") player.close();
        });
    fill(find("h2", "player-title"), plain(bench.source.name));
    const lost = messagesOf(written).some(({ name }) => name === "lossy");
    find("p", "player-note").hidden = !lost;
    fill(find("div", "frame"), frame);
    player.onclose = () => {
        frame.remove();
        URL.revokeObjectURL(disk);
    };
    player.showModal();
}

/**
 * @param {Bench} bench
 * @param {Listing} listing
 * @param {boolean} isNew whether this is another disk than before, which resets the choice
 */
export async function showOutputs(bench, listing, isNew) {
    if (isNew) {
        const offered = (await containers).filter(
            ({ name }) => listing.doctor || !ROM_CONTAINERS.includes(name),
        );
        const label = (/** @type {import("./bench.js").Container} */ { name, extension }) =>
            !extension || name.startsWith(extension.slice(1)) ? name : `${name} (${extension})`;
        fill(choice, ...offered.map((each) => new Option(label(each), each.name)));
        choice.value = bench.isRom ? "bung" : containerName(listing);
    }
    choice.onchange = describeChoice;
    find("button", "download").onclick = () => reportIn(messages, () => save(bench, false));
    anyway.onclick = () => reportIn(messages, () => save(bench, true));
    const playButton = find("button", "play");
    // The player's emulator has no copier.
    playButton.hidden = listing.doctor !== null;
    playButton.onclick = () => reportIn(find("div", "verdict-messages"), () => play(bench));
    await describeChoice();
}
