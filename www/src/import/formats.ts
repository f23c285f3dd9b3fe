// Telling what kind of file some bytes are.

/** A file's format shows within this many bytes of its start. */
export const HEAD_BYTES = 4096;
/** If a scenario file's keys were sorted, its format stands before its settings, within this many bytes of its end. */
const TAIL_BYTES = 65536;
const GZIP_SIGNATURE = [0x1f, 0x8b];
const ZIP_SIGNATURE = [0x50, 0x4b, 0x03, 0x04];

export const isScenario = (bytes: Uint8Array): boolean =>
  [bytes.subarray(0, HEAD_BYTES), bytes.subarray(-TAIL_BYTES)].some((end) =>
    /"format"\s*:\s*"q-dig/.test(new TextDecoder().decode(end)),
  );

/** Whether the bytes start like a .gz or a .zip. */
export const isCompressed = (bytes: Uint8Array): boolean =>
  [GZIP_SIGNATURE, ZIP_SIGNATURE].some((signature) => signature.every((byte, at) => bytes[at] === byte));
