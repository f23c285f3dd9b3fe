// The built library, for the other scripts.

/** @returns {Promise<typeof import("../www/src/library/index.js")>} */
export async function library() {
  const built = await import(new URL("../dist/qdigest.mjs", import.meta.url).href);
  await built.ready;
  return built;
}
