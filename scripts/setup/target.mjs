// Rust's targets for the browser and for a microcontroller.
import { existsSync } from "node:fs";
import { output } from "./shell.mjs";

export const TARGET = "wasm32-unknown-unknown";
/** A Cortex-M4 or M7 with no operating system. */
export const MICROCONTROLLER = "thumbv7em-none-eabihf";

/**
 * Whether a compiler has the standard library for a target, which is the browser unless one is named.
 * @param {string} rustc
 */
export const hasTarget = (rustc, target = TARGET) =>
  existsSync(output(rustc, ["--print", "target-libdir", "--target", target]));
