// The functions that read the user's files. Start their module before calling one.
import * as glue from "../../generated/readers.js";

/** A panic, or a lack of memory, stops WebAssembly dead and leaves its memory in disorder. So it is started afresh. */
function guarded<Args extends unknown[], Result>(read: (...args: Args) => Result): (...args: Args) => Result {
  return (...args) => {
    try {
      return read(...args);
    } catch (cause) {
      if (!(cause instanceof WebAssembly.RuntimeError || cause instanceof RangeError)) throw cause;
      glue.__wbg_reset_state();
      const advice = "Save it again, or save a part of it as CSV.";
      const error = new Error(`This file is damaged, or needs more memory than there is. ${advice}`, { cause });
      throw Object.assign(error, { code: "INVALID_INPUT" });
    }
  };
}

export const readers = {
  isAsciiGrid: guarded(glue.isAsciiGrid),
  readAsciiGrid: guarded(glue.readAsciiGrid),
  readHgt: guarded(glue.readHgt),
  readTable: guarded(glue.readTable),
  unpack: guarded(glue.unpack),
};
