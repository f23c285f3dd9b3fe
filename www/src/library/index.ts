// The library, for browsers and Node. docs/library.md describes it.
export { ready } from "./checks.js";
export { type Answer, Digest, type Message, type Wire } from "./digest.js";
export { type NetworkOptions, type Run, simulate } from "./network.js";
export { readTable } from "./table.js";
