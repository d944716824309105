// A file that the page was given or has made, with the other files of its set.

/**
 * @typedef {object} Source
 * @property {string} name of its first file
 * @property {import("./host.js").Files} files
 */

/**
 * @param {import("./host.js").Files} files
 * @returns {Source}
 */
export function sourceOf(files) {
    const [name = ""] = files.keys();
    return { name, files };
}

/**
 * Adds a source to a command's files, and returns its argument. Two sources may have one name.
 * @param {Source} source
 * @param {import("./host.js").Files} files
 */
export function place(source, files) {
    let folder = "";
    for (let n = 2; [...source.files.keys()].some((name) => files.has(folder + name)); n++)
        folder = `${n}/`;
    for (const [name, blob] of source.files) files.set(folder + name, blob);
    const path = folder + source.name;
    return path.startsWith("-") ? `./${path}` : path;
}

/**
 * Its name without extension or side letter, for naming what is made from it.
 * @param {Source} source
 */
export function stemOf({ name, files }) {
    const stem = name.replace(/\.[^.]*$/, "");
    return (files.size > 1 ? stem.replace(/-a$/i, "") : stem).replace(/^\.+/, "") || "disk";
}
