// The Rust core. Its module is inlined, so loading it asks the network for nothing.
import { XzReadableStream } from "xz-decompress";
import { packed } from "../../generated/packed.js";
import init from "../../generated/qdigest.js";
import { fromBase64 } from "./base64.js";

export * as rust from "../../generated/qdigest.js";

let loading: Promise<ArrayBuffer> | undefined;

async function start(): Promise<ArrayBuffer> {
  if (typeof WebAssembly !== "object") {
    throw new Error("This figure needs WebAssembly, which this browser lacks or has switched off.");
  }
  // A Blob would take the bytes through another process.
  const source = new ReadableStream({
    start(stream) {
      stream.enqueue(fromBase64(packed));
      stream.close();
    },
  });
  try {
    const bytes = await new Response(new XzReadableStream(source)).arrayBuffer();
    await init({ module_or_path: bytes });
    return bytes;
  } catch (cause) {
    throw new Error("WebAssembly could not start. A Content-Security-Policy must allow 'wasm-unsafe-eval'.", { cause });
  }
}

/** Starts the core, once for the whole page, and gives its module's bytes. */
export function load(): Promise<ArrayBuffer> {
  loading ??= start();
  return loading;
}
