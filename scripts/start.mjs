// Sets up, builds, and serves the app on localhost.
import { serve } from "./serve.mjs";
import { allowSystemChanges } from "./setup/system.mjs";

allowSystemChanges();
await import("./build.mjs");
await serve(process.env.PORT);
