// The operating system that the program sees during one command: its arguments, and files in
// memory. The other side of this is platform.c.

/** @typedef {Map<string, Blob>} Files */

/** Outputs go in this folder, which no dropped file can be called. */
export const OUT = "/out/";

const [ABSENT, FOLDER, FAILED] = [-1, -2, -1];
const [STANDARD_OUTPUT, STANDARD_ERROR] = [1, 2];

/** A dropped file is read only when the program asks, so one that is too large costs nothing. */
class Storage {
    folders = new Set(["", "/", OUT.slice(0, -1)]);
    /** @type {Set<string>} */
    opened = new Set();
    /** @type {Map<string, number>} */
    #identities = new Map();
    /** @type {{path: string, offset: number}[]} */
    #handles = [];
    /** Written files are kept in pieces until the command ends. @type {Map<string, BlobPart[]>} */
    written = new Map();

    /** @param {Files} inputs */
    constructor(inputs) {
        this.inputs = inputs;
        for (const path of inputs.keys()) this.folders.add(path.replace(/\/?[^/]*$/, ""));
        for (const stream of ["/stdin", "/stdout", "/stderr"]) this.create(stream);
    }

    /** @param {string} path */
    blob(path) {
        const pieces = this.written.get(path);
        return pieces ? new Blob(pieces) : this.inputs.get(path);
    }

    /** @param {string} path */
    size(path) {
        return this.blob(path)?.size ?? (this.folders.has(path) ? FOLDER : ABSENT);
    }

    /** @param {string} path */
    identity(path) {
        if (!this.#identities.has(path)) this.#identities.set(path, this.#identities.size + 1);
        return this.#identities.get(path);
    }

    /**
     * @param {string} path
     * @param {number} offset
     */
    open(path, offset) {
        if (this.size(path) < 0) return FAILED;
        this.opened.add(path);
        return this.#handles.push({ path, offset }) - 1;
    }

    /** @param {string} path */
    create(path) {
        if (this.size(path) !== ABSENT) return FAILED;
        this.written.set(path, []);
        return this.#handles.push({ path, offset: 0 }) - 1;
    }

    /**
     * @param {number} handle
     * @param {Uint8Array} room
     */
    read(handle, room) {
        const file = this.#handles[handle];
        const part = file && this.blob(file.path)?.slice(file.offset, file.offset + room.length);
        if (!part) return FAILED;
        try {
            room.set(new Uint8Array(new FileReaderSync().readAsArrayBuffer(part)));
        } catch {
            // It is a folder, or has changed since it was dropped.
            return FAILED;
        }
        file.offset += part.size;
        return part.size;
    }

    /**
     * @param {number} handle
     * @returns {BlobPart[]}
     */
    pieces(handle) {
        return this.written.get(this.#handles[handle]?.path ?? "") ?? [];
    }

    /**
     * @param {string} from
     * @param {string} to
     */
    rename(from, to) {
        this.written.set(to, this.written.get(from) ?? []);
        this.written.delete(from);
    }
}

class Exit {
    /** @param {number} status */
    constructor(status) {
        this.status = status;
    }
}

/**
 * @param {Storage} storage
 * @param {() => Uint8Array<ArrayBuffer>} memory a new view each time, since memory grows
 * @returns {Record<string, (a: number, b: number, c: number) => unknown>}
 */
function fileCalls(storage, memory) {
    /** @param {number} at */
    const path = (at) =>
        new TextDecoder("utf-8", { ignoreBOM: true })
            .decode(memory().subarray(at, memory().indexOf(0, at)))
            .replace(/^\.(\/|$)/, "")
            .replace(/(.)\/$/, "$1");
    return {
        size: (name) => storage.size(path(name)),
        identity: (name) => storage.identity(path(name)),
        open: (name, offset) => storage.open(path(name), offset),
        create: (name) => storage.create(path(name)),
        read: (handle, at, size) => storage.read(handle, memory().subarray(at, at + size)),
        write: (handle, at, size) => storage.pieces(handle).push(memory().slice(at, at + size)),
        rename: (from, to) => storage.rename(path(from), path(to)),
        makeFolder: (name) => storage.folders.add(path(name)),
        remove: (name) => storage.written.delete(path(name)),
    };
}

/**
 * The little of WASI that the C library needs to start and end a program. 0 is success.
 * @param {string[]} args
 * @param {() => Uint8Array<ArrayBuffer>} memory
 * @returns {Record<string, (a: number, b: number, c: number) => unknown>}
 */
function wasiCalls(args, memory) {
    const texts = ["fdsbuild", ...args].map((text) => new TextEncoder().encode(`${text}\0`));
    /** @type {(at: number, value: number) => number} */
    const store = (at, value) => {
        new DataView(memory().buffer).setUint32(at, value, true);
        return 0;
    };
    const total = texts.reduce((sum, text) => sum + text.length, 0);
    return {
        args_sizes_get: (count, size) => store(count, texts.length) + store(size, total),
        args_get(pointers, at) {
            texts.forEach((text, i) => {
                store(pointers + 4 * i, at);
                memory().set(text, at);
                at += text.length;
            });
            return 0;
        },
        environ_sizes_get: (count, size) => store(count, 0) + store(size, 0),
        proc_exit(status) {
            throw new Exit(status);
        },
    };
}

/**
 * Each command gets a new instance, as it would get a new process.
 * @param {WebAssembly.Module} program
 * @param {string[]} args
 * @param {Files} inputs
 * @returns {Promise<import("./command.js").Outcome>}
 */
export async function execute(program, args, inputs) {
    const NOT_SUPPORTED = 52;
    const storage = new Storage(inputs);
    const memory = () => new Uint8Array(/** @type {WebAssembly.Memory} */ (exports.memory).buffer);
    const wasi = wasiCalls(args, memory);
    for (const { name } of WebAssembly.Module.imports(program)) wasi[name] ??= () => NOT_SUPPORTED;
    const imports = { host: fileCalls(storage, memory), wasi_snapshot_preview1: wasi };
    const { exports } = await WebAssembly.instantiate(program, imports);
    let status = 0;
    try {
        /** @type {() => void} */ (exports._start)();
    } catch (thrown) {
        if (!(thrown instanceof Exit)) throw thrown;
        status = thrown.status;
    }
    const outputs = [...storage.written].filter(([path]) => path.startsWith(OUT));
    return {
        status,
        text: await new Blob(storage.pieces(STANDARD_OUTPUT)).text(),
        messages: await new Blob(storage.pieces(STANDARD_ERROR)).text(),
        files: new Map(outputs.map(([path, pieces]) => [path.slice(OUT.length), new Blob(pieces)])),
        opened: [...storage.opened],
    };
}
