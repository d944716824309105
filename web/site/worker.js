// Runs commands off the page's main thread. Each request brings a port for its answer.
import { execute } from "./host.js";
import { fetchBytes, reasonOf } from "./player/dom.js";

// Not compileStreaming, which refuses a host that serves .wasm under the wrong type.
const program = fetchBytes("fdsbuild.wasm").then((bytes) => WebAssembly.compile(bytes));

onmessage = async ({ data: { args, files }, ports: [port] }) => {
    try {
        port?.postMessage(await execute(await program, args, files));
    } catch (error) {
        port?.postMessage(reasonOf(error));
    }
};
