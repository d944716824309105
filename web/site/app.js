// The page: takes files and choices, and shows what the program makes of them.
import { benchWith, check, containerName, drawMap, laterScreen, list, prepare } from "./bench.js";
import { differences, offerPatches } from "./changes.js";
import { addFiles, withPatch } from "./drop.js";
import { showFiles } from "./files.js";
import { showOutputs } from "./outputs.js";
import { amount, findingList, findingsOf, plain, showPicture } from "./parts.js";
import { fetchBytes, fill, find, make } from "./player/dom.js";
import { showScreen, showVerdict } from "./verdict.js";

/** @typedef {import("./bench.js").Bench} Bench */

const faultList = find("select", "fault-list");
const faultText = find("input", "fault");
const device = find("select", "device");
const patchBase = find("select", "patch-base");
const problems = find("div", "problems");

/** What the page shows. A change that the program refuses leaves it so. @type {Bench | null} */
let shown = null;
let firstFileName = "";
let queue = Promise.resolve();
let queued = 0;

/**
 * Changes happen one after another, each to the result of the last.
 * @param {() => Promise<void>} work
 * @param {HTMLElement} box where a refusal is shown
 */
function enqueue(work, box = problems) {
    queued++;
    document.body.setAttribute("aria-busy", "true");
    queue = queue.then(async () => {
        for (const each of [problems, find("div", "verdict-messages")]) fill(each);
        await work().catch((error) => complain(box, findingsOf(error)));
        if (--queued === 0) document.body.setAttribute("aria-busy", "false");
    });
}

/**
 * @param {HTMLElement} box
 * @param {Finding[]} findings
 */
function complain(box, findings) {
    fill(box, findingList(findings));
    if (findings.length > 0) box.scrollIntoView({ block: "nearest" });
}

/**
 * @param {(bench: Bench) => Bench} edit
 * @param {HTMLElement} [box]
 */
function change(edit, box) {
    enqueue(async () => {
        try {
            const next = shown && edit(shown);
            if (next && next !== shown) await show(next);
        } finally {
            if (shown) showChoices(shown);
        }
    }, box);
}

/** @param {Bench} bench */
function showChoices(bench) {
    find("label", "device-choice").hidden = !bench.isRom;
    find("button", "apply-other").hidden = bench.isRom;
    // The lists may already hold a later choice, which waits for its turn.
    if (queued > 1) return;
    device.value = bench.device;
    patchBase.value = bench.patchBase;
    const listed = [...faultList.options].find(({ value }) => faultSpec(value) === bench.fault);
    faultList.value = listed ? listed.value : "typed";
}

/** @param {string} listed */
function faultSpec(listed) {
    return listed.replace("FILE", () => `"${firstFileName}"`);
}

/**
 * @param {Bench} bench
 * @param {Listing} listing
 */
function showHeading(bench, listing) {
    const kind = bench.isRom ? "cartridge ROM, as a Doctor set" : containerName(listing);
    fill(find("h2", "name"), plain(bench.source.name));
    fill(find("p", "about"), `${kind} · ${amount(listing.sides.length, "side")}`);
    const chips = bench.patches.map((patch) => {
        const onclick = () => {
            change((now) => ({ ...now, patches: now.patches.filter((each) => each !== patch) }));
        };
        const name = plain(patch.name);
        return make("button", { onclick, ariaLabel: `Remove ${name}` }, `${name} ✕`);
    });
    fill(find("span", "patches"), ...chips);
}

/**
 * @param {Bench} bench
 * @param {Bench["source"]} disk
 * @param {Finding[]} notes from making it
 */
async function showChanges(bench, disk, notes) {
    const patched = bench.patches.length > 0;
    if (patched) {
        // The table says all that the "patched" note does.
        const others = findingList(notes.filter(({ name }) => name !== "patched"));
        fill(find("div", "patched"), ...(await differences(bench.source, disk)), others);
    }
    find("section", "changes").hidden = !patched;
    if (bench.other) {
        fill(find("div", "differences"), ...(await differences(disk, bench.other)));
        offerPatches(disk, bench.other);
    }
    find("section", "comparison").hidden = !bench.other;
}

/**
 * Nothing on the page changes until the disk has been read and judged.
 * @param {Bench} bench
 */
async function show(bench) {
    const { disk, notes } = await prepare(bench);
    const listing = await list(disk);
    const { report, screen } = await check(disk, bench.fault);
    // What making the disk warned of counts too, unless `check` finds it again.
    const fresh = notes.filter(({ name }) => !report.findings.some((each) => each.name === name));
    await showChanges(bench, disk, fresh);
    const isNew = bench.source !== shown?.source;
    const hasNews = isNew || bench.patches !== shown?.patches || bench.other !== shown?.other;
    if (isNew) faultText.value = "";
    shown = bench;
    firstFileName = listing.sides[0]?.files[0]?.name.trimEnd() ?? "";
    showHeading(bench, listing);
    showChoices(bench);
    showVerdict({ ...report, findings: [...(bench.isRom ? fresh : []), ...report.findings] });
    showScreen(screen);
    showFiles(disk, listing);
    await showOutputs(bench, listing, isNew);
    find("section", "welcome").hidden = true;
    find("div", "disk").hidden = false;
    if (hasNews) find("h2", "name").focus();

    const map = await drawMap(disk, bench.fault).catch(() => undefined);
    showPicture(find("img", "map"), map, "image/svg+xml");
    const later =
        ["ok", "doctor"].includes(report.boot.result) && (await laterScreen(disk, bench.fault));
    if (later) showScreen(later);
}

/**
 * @param {File[]} files
 * @param {boolean} afresh whether they replace the disk that is open
 */
async function open(files, afresh) {
    const added = await addFiles(afresh ? null : shown, files);
    if (added.bench && added.bench !== shown) await show(added.bench);
    complain(problems, added.problems);
}

/**
 * @param {string} id
 * @param {boolean} afresh
 */
function connectPicker(id, afresh) {
    const picker = find("input", id);
    for (const button of document.querySelectorAll(`[data-opens="${id}"]`))
        button.addEventListener("click", () => picker.click());
    picker.onchange = () => {
        const files = [...(picker.files ?? [])];
        // So that the same file can be chosen again.
        picker.value = "";
        enqueue(() => open(files, afresh));
    };
}

function connectDropping() {
    const highlight = (/** @type {boolean} */ on) => document.body.classList.toggle("dropping", on);
    const hasFiles = (/** @type {DragEvent} */ event) =>
        event.dataTransfer?.types.includes("Files");
    ondragover = (event) => {
        if (!hasFiles(event)) return;
        event.preventDefault();
        highlight(true);
    };
    ondragleave = (event) => highlight(event.relatedTarget !== null && Boolean(hasFiles(event)));
    ondrop = (event) => {
        if (!hasFiles(event)) return;
        event.preventDefault();
        highlight(false);
        const files = [...(event.dataTransfer?.files ?? [])];
        enqueue(() => open(files, false));
    };
}

function connectFaults() {
    // Arrow keys run through the list faster than disks boot, so only the last choice is tried.
    const apply = () =>
        change(
            (now) => (now.fault === faultText.value ? now : { ...now, fault: faultText.value }),
            find("div", "verdict-messages"),
        );
    faultList.onchange = () => {
        faultText.value = faultSpec(faultList.value);
        apply();
    };
    find("form", "faults").onsubmit = (event) => {
        event.preventDefault();
        faultText.value = faultText.value.trim();
        apply();
    };
}

function connectComparison() {
    /** @type {Record<string, (bench: Bench, other: Bench["source"]) => Bench>} */
    const actions = {
        "open-other": (_, other) => benchWith(other, false),
        "close-other": (now) => ({ ...now, other: null }),
        "apply-other": withPatch,
    };
    for (const [id, action] of Object.entries(actions))
        find("button", id).onclick = () =>
            change((now) => (now.other ? action(now, now.other) : now));
}

connectPicker("open", true);
connectPicker("add", false);
connectDropping();
connectFaults();
connectComparison();
device.onchange = () =>
    change((now) => ({ ...now, device: device.value }), find("div", "verdict-messages"));
patchBase.onchange = () => change((now) => ({ ...now, patchBase: patchBase.value }));
for (const button of document.querySelectorAll(".example"))
    button.addEventListener("click", () =>
        enqueue(async () =>
            open([new File([await fetchBytes("example.fds")], "example.fds")], true),
        ),
    );
find("p", "unserved").remove();
document.body.setAttribute("aria-busy", "false");
