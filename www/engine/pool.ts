// Workers on loan. Running WebAssembly cannot be interrupted without shared memory, so cancelling ends the worker.

import { type Remote, wrap } from "comlink";
import wasmUrl from "../../generated/kcenter_bg.wasm?url";
import { isRefusal } from "../../package/core/refusal";
import type { Source } from "./source";
import type { Engine } from "./worker";
import InlineWorker from "./worker?worker&inline";

export type RemoteEngine = Remote<Engine>;

const MOST_IDLE = 3;
/** A cancelled job that ends this soon keeps its worker, which spares a restart at every move of a drag. */
const GRACE_MILLISECONDS = 150;
/** WebAssembly memory never shrinks, so a worker that held more vertices is not reused for another instance. */
const MOST_VERTICES_TO_REUSE = 1_500;

export async function fetchBytes(url: string): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`A part of the page could not be loaded (status ${response.status}).`);
  return response.arrayBuffer();
}

const compiled = fetchBytes(wasmUrl).then((bytes) => WebAssembly.compile(bytes));
let idle: EngineWorker[] = [];

export class EngineWorker {
  private readonly thread = new InlineWorker();
  readonly engine: RemoteEngine = wrap<Engine>(this.thread);
  private readonly started = compiled.then((module) => this.engine.start(module));
  source: Source | undefined;
  isLarge = false;

  async load(source: Source | undefined): Promise<void> {
    await this.started;
    if (!source || source === this.source) return;
    this.source = undefined;
    this.isLarge ||= (await this.engine.load(source)) > MOST_VERTICES_TO_REUSE;
    this.source = source;
  }

  giveBack(): void {
    idle.push(this);
    if (idle.length > MOST_IDLE) idle.shift()?.terminate();
  }

  terminate(): void {
    this.thread.terminate();
  }
}

function take(source: Source | undefined): EngineWorker {
  const isStale = (worker: EngineWorker) => source !== undefined && worker.isLarge && worker.source !== source;
  for (const worker of idle.filter(isStale)) worker.terminate();
  idle = idle.filter((worker) => !isStale(worker));
  const best = Math.max(
    0,
    idle.findIndex((worker) => worker.source === source),
  );
  return idle.splice(best, 1).at(0) ?? new EngineWorker();
}

type Job<Result> = (engine: RemoteEngine) => Promise<Result>;

/** Runs a job on a worker that holds `source`. The caller keeps the worker, and gives it back. */
export function borrow<Result>(
  source: Source | undefined,
  signal: AbortSignal,
  job: Job<Result>,
): Promise<[Result, EngineWorker]> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const worker = take(source);
    let execution: ReturnType<typeof setTimeout> | undefined;
    const cancel = () => {
      execution = setTimeout(() => worker.terminate(), GRACE_MILLISECONDS);
      reject(signal.reason);
    };
    signal.addEventListener("abort", cancel);
    worker
      .load(source)
      .then(() => job(worker.engine))
      .finally(() => {
        signal.removeEventListener("abort", cancel);
        clearTimeout(execution);
      })
      .then(
        (result) => (signal.aborted ? worker.giveBack() : resolve([result, worker])),
        (error) => {
          // Anything but a refusal is a trap, such as running out of memory, and leaves the module unusable.
          if (isRefusal(error)) worker.giveBack();
          else worker.terminate();
          reject(error);
        },
      );
  });
}

export async function runJob<Result>(
  source: Source | undefined,
  signal: AbortSignal,
  job: Job<Result>,
): Promise<Result> {
  const [result, worker] = await borrow(source, signal, job);
  worker.giveBack();
  return result;
}
