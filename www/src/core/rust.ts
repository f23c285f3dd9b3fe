// Starting the Rust code. Its modules are inside the built file, so this asks the network for nothing.
import startCore from "../../generated/qdigest.js";
import startReaders, { initSync as startReadersNow } from "../../generated/readers.js";
import { startFailure } from "./failure.js";
import { type ModuleName, unpackModule, unpackModuleNow } from "./modules.js";
import { readers } from "./readers.js";

export * as rust from "../../generated/qdigest.js";

const loading: Partial<Record<ModuleName, Promise<Uint8Array>>> = {};
let readersStarted = false;

async function start(name: ModuleName): Promise<Uint8Array> {
  try {
    const bytes = await unpackModule(name);
    await (name === "core" ? startCore : startReaders)({ module_or_path: bytes });
    return bytes;
  } catch (cause) {
    throw startFailure(cause);
  }
}

/** Starts the core, once for the whole page, and gives its module's bytes. */
export function load(): Promise<Uint8Array> {
  loading.core ??= start("core");
  return loading.core;
}

/** The same for the readers of files. After a failure, the next file gets another try. */
export async function loadReaders(): Promise<Uint8Array> {
  // They come last in the page, and may still be on their way.
  if (document.readyState === "loading") {
    await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
  }
  loading.readers ??= start("readers").catch((error) => {
    loading.readers = undefined;
    throw error;
  });
  return loading.readers;
}

/** The readers, for a caller that cannot wait for them to start. */
export function readersNow(): typeof readers {
  try {
    if (!readersStarted) startReadersNow({ module: unpackModuleNow("readers") });
  } catch (cause) {
    throw startFailure(cause);
  }
  readersStarted = true;
  return readers;
}
