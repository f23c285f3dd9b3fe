// Why a WebAssembly module did not start, in words for the visitor.
import { DamagedModule } from "./modules.js";

/** The smallest module there is: the signature and the version. */
const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

/** Each browser words a policy's refusal differently. But only a policy refuses the empty module. */
function isForbidden(): boolean {
  try {
    new WebAssembly.Module(EMPTY_MODULE);
    return false;
  } catch {
    return true;
  }
}

function reasonFor(cause: unknown): string {
  const said = cause instanceof Error ? cause.message : String(cause);
  if (typeof WebAssembly !== "object") {
    return "This figure needs WebAssembly, which this browser lacks or has switched off.";
  }
  if (cause instanceof DamagedModule) {
    return "This copy of the q-digest lab is damaged or cut short. Download it again.";
  }
  if (cause instanceof RangeError || /out of memory/i.test(said)) {
    return "There is not enough memory to start WebAssembly. Close other tabs or programs, and try again.";
  }
  if (isForbidden()) {
    return "WebAssembly is forbidden here. A Content-Security-Policy must allow 'wasm-unsafe-eval'.";
  }
  if (cause instanceof WebAssembly.CompileError) {
    return `This browser cannot compile the WebAssembly module, and may be too old. It says: ${said}`;
  }
  return `WebAssembly could not start: ${said}`;
}

export const startFailure = (cause: unknown): Error => new Error(reasonFor(cause), { cause });
