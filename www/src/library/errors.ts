// The errors that the library throws. The core gives its own errors the same codes, in crate/src/error.rs.

export type ErrorCode =
  "INVALID_ARGUMENT" | "INVALID_INPUT" | "SIGMA_MISMATCH" | "EMPTY_DIGEST" | "DAMAGED_MESSAGE" | "NOT_READY";

/** A plain `Error` with a code. The code never changes, but the words of the message may. */
export interface LibraryError extends Error {
  code: ErrorCode;
}

export function libraryError(code: ErrorCode, message: string, options?: ErrorOptions): LibraryError {
  return Object.assign(new Error(message, options), { code });
}
