// The bytes of the two WebAssembly modules. They travel inside the built file, gzipped and in base64.
import { gunzipSync } from "fflate";
import { fromBase64 } from "./base64.js";

export type ModuleName = "core" | "readers";

/** The script and the library hold the modules as strings. The page has them in elements, which load faster. */
declare const INLINED_MODULES: Record<ModuleName, string> | undefined;

/** A module's text is missing, cut short or changed. */
export class DamagedModule extends Error {}

function gzipped(name: ModuleName): Uint8Array<ArrayBuffer> {
  const text = INLINED_MODULES?.[name] ?? document.getElementById(name)?.textContent;
  if (!text) throw new Error(`The module “${name}” is missing.`);
  return fromBase64(text);
}

/** A lack of memory is no sign of damage. */
const blameTheFile = (cause: unknown): unknown =>
  cause instanceof RangeError ? cause : new DamagedModule("The module cannot be unpacked.", { cause });

export async function unpackModule(name: ModuleName): Promise<Uint8Array<ArrayBuffer>> {
  if (typeof DecompressionStream !== "function") return unpackModuleNow(name);
  try {
    const { readable, writable } = new DecompressionStream("gzip");
    const writer = writable.getWriter();
    const source = gzipped(name);
    const [bytes] = await Promise.all([new Response(readable).arrayBuffer(), writer.write(source), writer.close()]);
    return new Uint8Array(bytes);
  } catch (cause) {
    throw blameTheFile(cause);
  }
}

/** For a caller that cannot wait. It is slower. */
export function unpackModuleNow(name: ModuleName): Uint8Array<ArrayBuffer> {
  try {
    return gunzipSync(gzipped(name)) as Uint8Array<ArrayBuffer>;
  } catch (cause) {
    throw blameTheFile(cause);
  }
}
