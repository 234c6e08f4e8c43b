// The script of the sandbox's worker. Its one way out is the port that it is handed.

import { serve } from "./runner";

for (const name of ["postMessage", "close", "Worker", "BroadcastChannel"])
  Object.defineProperty(globalThis, name, { value: undefined });

addEventListener("message", ({ ports }) => serve(ports[0]), { once: true });
