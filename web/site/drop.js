// Sorts dropped files into images, patches and ROMs. The program tells them apart, by content:
// a file is whatever a command accepts it as. Its name only picks the refusal to show.
import { benchWith, prepare, readImage } from "./bench.js";
import { Refusal } from "./command.js";
import { sourceOf } from "./source.js";

/** @typedef {import("./bench.js").Bench} Bench */

/** Many emulators save the whole disk, and such a save is an image too. */
const SAVE_NAME = /\.(sav|srm)$/i;
const PATCH_NAME = /\.(ips|ups|bps|sav|srm)$/i;
const ROM_NAME = /\.(nes|ffe|smc)$/i;

const PATCH_NEEDS_DISK = {
    severity: "note",
    message: "on this page, drop a patch together with its disk, or add it once the disk is open",
    remedy: null,
};

/** @param {Bench} bench */
async function refusalOf(bench) {
    try {
        await prepare(bench);
        return null;
    } catch (error) {
        if (error instanceof Refusal) return error;
        throw error;
    }
}

/**
 * @param {Bench} bench
 * @param {import("./source.js").Source} patch
 */
export function withPatch(bench, patch) {
    return { ...bench, patches: [...bench.patches, patch], other: null };
}

/**
 * Takes one file from `waiting`, and the rest of its set.
 * @param {Bench | null} bench
 * @param {string} name
 * @param {import("./host.js").Files} waiting
 * @returns {Promise<Bench | Refusal>}
 */
async function take(bench, name, waiting) {
    const image = await readImage(name, waiting);
    const isImage = !(image instanceof Refusal);
    const source = isImage ? image : sourceOf(new Map([...waiting].filter(([n]) => n === name)));
    for (const taken of [name, ...source.files.keys()]) waiting.delete(taken);
    const patched = bench && !bench.isRom ? withPatch(bench, source) : null;
    if (isImage && !(patched && SAVE_NAME.test(name)))
        return bench ? { ...bench, other: source } : benchWith(source, false);

    const asPatch = patched ? await refusalOf(patched) : null;
    if (patched && !asPatch) return patched;
    if (asPatch && PATCH_NAME.test(name)) return asPatch;
    const rom = benchWith(source, true);
    const asRom = await refusalOf(rom);
    if (!asRom) return rom;
    if (!bench && PATCH_NAME.test(name) && !isImage) image.findings.push(PATCH_NEEDS_DISK);
    return ROM_NAME.test(name) || isImage ? asRom : image;
}

/**
 * Disks come before their patches, and side A before side B. A name that comes twice waits for
 * a round of its own.
 * @param {File[]} files
 */
function inRounds(files) {
    const rank = (/** @type {File} */ file) => Number(PATCH_NAME.test(file.name));
    const order = new Intl.Collator("en", { numeric: true }).compare;
    /** @type {import("./host.js").Files[]} */
    const rounds = [];
    for (const file of [...files].sort((a, b) => rank(a) - rank(b) || order(a.name, b.name))) {
        const round = rounds.find((taken) => !taken.has(file.name));
        if (round) round.set(file.name, file);
        else rounds.push(new Map([[file.name, file]]));
    }
    return rounds;
}

/**
 * @param {Bench | null} bench
 * @param {File[]} files
 */
export async function addFiles(bench, files) {
    /** @type {Finding[]} */
    const problems = [];
    for (const waiting of inRounds(files)) {
        for (const name of waiting.keys()) {
            const result = await take(bench, name, waiting);
            if (result instanceof Refusal) problems.push(...result.findings);
            else bench = result;
        }
    }
    return { bench, problems };
}
