// Gzips one file into another with Zopfli, which packs a WebAssembly module about 5% tighter than zlib does.
import { readFileSync, writeFileSync } from "node:fs";
import { gzipAsync } from "@gfx/zopfli";

/** More rounds or more blocks gain little, and take many times as long. */
const EFFORT = { numiterations: 1, blocksplittingmax: 50 };

const [from, to] = process.argv.slice(2);
writeFileSync(to, await gzipAsync(readFileSync(from), EFFORT));
