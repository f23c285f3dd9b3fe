#!/usr/bin/env node
// The package's command. It needs only the built files.
import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { dist, FILES, serve } from "./serve.mjs";

const USAGE = `Usage:
  q-digest-lab [serve] [--port N]      Serve the app on localhost.
  q-digest-lab copy FOLDER [--force]   Copy ${FILES.join(", ")} into FOLDER.
                                       --force replaces files that differ.`;

/** @param {string} folder @param {boolean} force */
function copy(folder, force) {
  const differs = (/** @type {string} */ name) =>
    existsSync(join(folder, name)) && !readFileSync(join(folder, name)).equals(readFileSync(new URL(name, dist)));
  const others = force ? [] : FILES.filter(differs);
  if (others.length > 0) {
    throw new Error(
      `${folder} already has another ${others.join(" and ")}. Nothing was copied. Choose another folder, or add --force.`,
    );
  }
  mkdirSync(folder, { recursive: true });
  for (const name of FILES) copyFileSync(new URL(name, dist), join(folder, name));
  console.log(`Copied ${FILES.join(", ")} into ${folder}.`);
}

try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { port: { type: "string" }, force: { type: "boolean" }, help: { type: "boolean", short: "h" } },
  });
  const [command = "serve", ...rest] = positionals;
  if (values.help) console.log(USAGE);
  else if (command === "serve" && rest.length === 0) await serve(values.port ?? process.env.PORT);
  else if (command === "copy" && rest.length === 1) copy(rest[0], Boolean(values.force));
  else throw new Error(`“${positionals.join(" ")}” is not a command.\n${USAGE}`);
} catch (error) {
  console.error(/** @type {Error} */ (error).message);
  process.exitCode = 1;
}
