#!/usr/bin/env node
// The package's command. It needs only the built files.
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { library } from "./library.mjs";
import { dist, FILES, serve } from "./serve.mjs";

const USAGE = `Usage:
  q-digest-lab [serve] [--port N]      Serve the app on localhost.
  q-digest-lab copy FOLDER [--force]   Copy ${FILES.join(", ")} into FOLDER.
                                       --force replaces files that differ.
  q-digest-lab scorm FILE.zip [--exercises theta/1,range/2] [--chapters 4,5] [--seed N] [--name TEXT] [--force]
                                       Write an assignment as a SCORM 1.2 package.
                                       Without --seed, each student has their own cases.`;

/**
 * Copies the built files into a folder.
 * @param {string} folder
 * @param {boolean} force
 */
function copy(folder, force) {
  const conflicts = FILES.filter((name) => {
    const target = join(folder, name);
    return existsSync(target) && !readFileSync(target).equals(readFileSync(new URL(name, dist)));
  });
  if (conflicts.length > 0 && !force) {
    const problem = `${folder} already has another ${conflicts.join(" and ")}.`;
    throw new Error(`${problem} Nothing was copied. Choose another folder, or add --force.`);
  }
  mkdirSync(folder, { recursive: true });
  for (const name of FILES) copyFileSync(new URL(name, dist), join(folder, name));
  console.log(`Copied ${FILES.join(", ")} into ${folder}.`);
}

/**
 * Writes an assignment as a SCORM package.
 * @param {string} file
 * @param {{ exercises?: string, chapters?: string, seed?: string, name?: string, force?: boolean }} options
 */
async function scorm(file, { exercises, chapters, seed, name, force }) {
  const { scormPackage } = await library();
  const page = readFileSync(new URL("index.html", dist), "utf8");
  const zip = scormPackage(page, { exercises: exercises?.split(","), chapters: chapters?.split(","), seed, name });
  if (existsSync(file) && !force) throw new Error(`${file} exists already. Choose another name, or add --force.`);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, zip);
  console.log(`Wrote ${file}. Upload it to your course as a SCORM package.`);
}

try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      port: { type: "string" },
      exercises: { type: "string" },
      chapters: { type: "string" },
      seed: { type: "string" },
      name: { type: "string" },
      force: { type: "boolean" },
      help: { type: "boolean", short: "h" },
    },
  });
  const [command = "serve", ...rest] = positionals;
  if (values.help) console.log(USAGE);
  else if (command === "serve" && rest.length === 0) await serve(values.port ?? process.env.PORT);
  else if (command === "copy" && rest.length === 1) copy(rest[0], Boolean(values.force));
  else if (command === "scorm" && rest.length === 1) await scorm(rest[0], values);
  else throw new Error(`“${positionals.join(" ")}” is not a command.\n${USAGE}`);
} catch (error) {
  console.error(/** @type {Error} */ (error).message);
  process.exitCode = 1;
}
