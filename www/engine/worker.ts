// The script of a worker.

import { expose } from "comlink";
import { createEngine } from "./engine";

expose(createEngine((message) => postMessage(message)));
