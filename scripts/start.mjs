// Sets up, builds, and serves the app on localhost.
await import("./build.mjs");
const { serve } = await import("./serve.mjs");
await serve(process.env.PORT);

export {};
