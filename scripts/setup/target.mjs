// Rust's target for the browser.
import { existsSync } from "node:fs";
import { output } from "./shell.mjs";

export const TARGET = "wasm32-unknown-unknown";

/**
 * Whether a compiler has the standard library for the browser.
 * @param {string} rustc
 */
export const hasTarget = (rustc) => existsSync(output(rustc, ["--print", "target-libdir", "--target", TARGET]));
