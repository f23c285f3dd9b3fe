// Serves the built files to this computer alone.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";

export const dist = new URL("../dist/", import.meta.url);
export const FILES = ["index.html", "embed.js", "qdigest.mjs"];
const USUAL_PORT = 8080;
const ANY_FREE_PORT = 0;

/** @param {string} [port] */
export function serve(port) {
  const server = createServer((request, response) => {
    const name = request.url?.split("?")[0]?.slice(1) || "index.html";
    // Browsers ask for an icon unprompted, and would log an error if it were not found.
    if (name === "favicon.ico") return response.writeHead(204).end();
    if (!FILES.includes(name)) return response.writeHead(404).end();
    const type = name.endsWith(".html") ? "text/html" : "text/javascript";
    response.writeHead(200, { "content-type": `${type}; charset=utf-8` }).end(readFileSync(new URL(name, dist)));
  });
  return listen(server, port);
}

/**
 * Listens on `port`. Without one it takes the usual port, or any free one if that is taken.
 * @param {import("node:http").Server} server
 * @param {string} [port]
 */
export function listen(server, port) {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
    throw new Error(`The port is ${port}, but must be a whole number from 0 to 65535.`);
  }
  return new Promise((resolve, reject) => {
    server.once("error", (error) => (port === undefined ? server.listen(ANY_FREE_PORT, "127.0.0.1") : reject(error)));
    server.once("listening", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      console.log(`The q-digest lab is at http://localhost:${address.port}/ (Ctrl+C stops it).`);
      resolve(server);
    });
    server.listen(Number(port ?? USUAL_PORT), "127.0.0.1");
  });
}
