// The worker. Its first message is the module; each later one names a function of the core to call.
import * as rust from "../../generated/qdigest.js";

/** The buffers of a result's typed arrays, which are handed over instead of copied. */
function buffers(value: unknown, depth: number): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  if (depth === 0 || typeof value !== "object" || value === null) return [];
  return Object.values(value).flatMap((part) => buffers(part, depth - 1));
}

self.onmessage = (first: MessageEvent<ArrayBuffer>) => {
  rust.initSync({ module: first.data });
  self.onmessage = ({ data: [name, args] }: MessageEvent<[keyof typeof rust, unknown[]]>) => {
    try {
      const result = Reflect.apply(Reflect.get(rust, name), undefined, args);
      postMessage({ result }, { transfer: buffers(result, 3) });
    } catch (error) {
      postMessage({ error: error instanceof Error ? error.message : String(error) });
    }
  };
};
