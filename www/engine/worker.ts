// The script of a worker.

import { expose } from "comlink";
import { createEngine } from "./engine";
import { passOnRemedies } from "./remedies";

passOnRemedies();
expose(createEngine((message) => postMessage(message)));
