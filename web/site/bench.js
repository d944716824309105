// What is on the page, and the command lines that follow from it.
import { attempt, messagesOf, Refusal, report, run } from "./command.js";
import { OUT } from "./host.js";
import { place, sourceOf, stemOf } from "./source.js";

/** @typedef {import("./source.js").Source} Source */

/**
 * @typedef {object} Bench
 * @property {Source} source
 * @property {boolean} isRom
 * @property {string} device for a ROM; "" lets the program choose
 * @property {Source[]} patches
 * @property {string} patchBase "" lets the program choose
 * @property {string} fault "" for none
 * @property {Source | null} other a disk to compare with
 */

/** @typedef {{name: string, extension: string, summary: string, options: string[]}} Container */

const SCREEN = "screen.png";

/** `help formats` gives no extension for these, since theirs mean another container. */
const BORROWED_EXTENSIONS = new Map([
    ["hxc", ".qd"],
    ["venus", ".A"],
    ["ares", ""],
]);

/** @type {Promise<Container[]>} */
export const containers = run(["help", "formats"]).then(({ text }) =>
    [...text.matchAll(/^ {2}(\S+) +(\.\S+|needs -f) +(.*)$/gm)].flatMap((row) => {
        const [, name = "", own = "", summary = ""] = row;
        const extension = BORROWED_EXTENSIONS.get(name) ?? own;
        const container = { name, extension, summary, options: ["-f", name] };
        const options = [...container.options, "--no-header"];
        return name === "fds"
            ? [container, { ...container, name: "fds, no header", options }]
            : container;
    }),
);

/** @param {string} name */
export async function containerNamed(name) {
    const found = (await containers).find((container) => container.name === name);
    if (!found) throw new Error(`there is no container named ${name}`);
    return found;
}

/** @param {Listing} listing */
export function containerName({ format, header }) {
    return format === "fds" && header === false ? "fds, no header" : format;
}

/**
 * @param {Source} source
 * @param {boolean} isRom
 * @returns {Bench}
 */
export function benchWith(source, isRom) {
    return { source, isRom, device: "", patches: [], patchBase: "", fault: "", other: null };
}

/** @type {(name: string, value: string) => string[]} */
const option = (name, value) => (value ? [name, value] : []);

/** @param {Bench} bench */
export function outputStem({ source, patches, fault }) {
    return stemOf(source) + (patches.length > 0 ? "-patched" : "") + (fault ? "-faulty" : "");
}

/**
 * Writes the disk in one command from the files as they were dropped, as a user's would.
 * @param {Bench} bench
 * @param {Container} container
 * @param {boolean} lossy
 */
export function write(bench, container, lossy = false) {
    const files = new Map();
    const args = [
        bench.isRom ? "doctor" : "convert",
        place(bench.source, files),
        option("--device", bench.device),
        bench.patches.flatMap((patch) => ["--patch", place(patch, files)]),
        option("--patch-base", bench.patches.length > 0 ? bench.patchBase : ""),
        option("--fault", bench.fault),
        lossy ? "--lossy" : [],
        container.options,
        ["-o", OUT + outputStem(bench) + container.extension],
    ];
    return run(args.flat(), files);
}

/**
 * @param {typeof report} how
 * @param {string} command
 * @param {Source[]} sources
 * @param {string[]} rest
 */
function on(how, command, sources, rest) {
    const files = new Map();
    return how([command, ...sources.map((source) => place(source, files)), ...rest], files);
}

/**
 * @param {Source} disk
 * @returns {Promise<Listing>}
 */
export async function list(disk) {
    return JSON.parse((await on(run, "list", [disk], ["--json"])).text);
}

/**
 * The disk that the page speaks of, before any fault: the image, patched, or the ROM's set.
 * @param {Bench} bench
 */
export async function prepare(bench) {
    if (!bench.isRom && bench.patches.length === 0) return { disk: bench.source, notes: [] };
    const container = bench.isRom ? "fqd" : containerName(await list(bench.source));
    const made = await write({ ...bench, fault: "" }, await containerNamed(container));
    return { disk: sourceOf(made.files), notes: messagesOf(made) };
}

/** @param {string} fault */
const withScreenshot = (fault) => ["--screenshot", OUT + SCREEN, ...option("--fault", fault)];

/**
 * @param {Source} disk
 * @param {string} fault
 */
export async function check(disk, fault) {
    const { text, files } = await on(report, "check", [disk], ["--json", ...withScreenshot(fault)]);
    return { report: /** @type {CheckReport} */ (JSON.parse(text)), screen: files.get(SCREEN) };
}

/**
 * `check` ends while many games are still loading, and runs no copier. `run` goes further.
 * @param {Source} disk
 * @param {string} fault
 */
export async function laterScreen(disk, fault) {
    const { status, files } = await on(attempt, "run", [disk], withScreenshot(fault));
    return status === 0 ? files.get(SCREEN) : undefined;
}

/**
 * @param {Source} disk
 * @param {string} fault
 */
export async function drawMap(disk, fault) {
    return (await on(run, "map", [disk], ["-o", "-", ...option("--fault", fault)])).text;
}

/** @param {Source} disk */
export async function extract(disk) {
    return (await on(run, "extract", [disk], [OUT])).files;
}

/**
 * @param {Source} before
 * @param {Source} after
 */
export async function compare(before, after) {
    const { text } = await on(report, "diff", [before, after], ["--json"]);
    return /** @type {Difference[]} */ (JSON.parse(text).differences);
}

/**
 * @param {Source} before
 * @param {Source} after
 * @param {string} extension
 */
export function writePatch(before, after, extension) {
    return on(run, "diff", [before, after], ["-o", OUT + stemOf(after) + extension]);
}

/**
 * Returns the image that begins with this file, with those of `dropped` that are its other sides.
 * @param {string} name
 * @param {import("./host.js").Files} dropped
 * @returns {Promise<Source | Refusal>}
 */
export async function readImage(name, dropped) {
    const outcome = await on(attempt, "list", [{ name, files: dropped }], []);
    if (outcome.status !== 0) return new Refusal(outcome);
    return { name, files: new Map([...dropped].filter(([path]) => outcome.opened.includes(path))) };
}
