// Workers on loan. Running WebAssembly cannot be interrupted without shared memory, so cancelling ends the worker.

import { onAbort, untilAborted } from "./aborting";
import { EngineWorker, type Thread } from "./engine-worker";
import { needsReaders, type Source } from "./source";

const MOST_IDLE = 3;
/** A cancelled job that ends this soon keeps its worker, which spares a restart at every move of a drag. */
const GRACE_MILLISECONDS = 150;

type Job<Result> = (worker: EngineWorker) => Promise<Result>;

export class Pool {
  private idle: EngineWorker[] = [];
  private readers: Promise<void> | undefined;
  private hasReaders = false;

  /** `module` lacks the readers and writers, which the one from `fetchWhole` has. */
  constructor(
    private readonly spawn: () => Thread,
    private module: Promise<WebAssembly.Module>,
    private readonly fetchWhole: () => Promise<WebAssembly.Module>,
  ) {}

  /** From then on, every worker that is lent has them. A failure can be tried again. */
  private loadReaders(): Promise<void> {
    this.readers ??= this.fetchWhole().then(
      (whole) => {
        this.module = Promise.resolve(whole);
        this.hasReaders = true;
        for (const worker of this.idle.splice(0)) worker.end();
      },
      (error) => {
        this.readers = undefined;
        throw error;
      },
    );
    return this.readers;
  }

  /** Runs a job on a worker that holds `source`. */
  async run<Result>(source: Source | undefined, signal: AbortSignal, job: Job<Result>): Promise<Result> {
    if (source && needsReaders(source) && !this.hasReaders) return this.runWhole(source, signal, job);
    signal.throwIfAborted();
    const worker = this.take(source);
    let execution: ReturnType<typeof setTimeout> | undefined;
    const letGo = onAbort(signal, () => {
      execution = setTimeout(() => worker.end(), GRACE_MILLISECONDS);
    });
    const work = async () => {
      try {
        await worker.load(source);
        signal.throwIfAborted();
        const result = await job(worker);
        // A job may have caught a trap and gone on. What it then gives is no answer.
        worker.signal.throwIfAborted();
        return result;
      } finally {
        letGo();
        clearTimeout(execution);
        this.giveBack(worker);
      }
    };
    return untilAborted(signal, work());
  }

  /** As `run`, for a job that calls what only the engine's second part has. */
  async runWhole<Result>(source: Source | undefined, signal: AbortSignal, job: Job<Result>): Promise<Result> {
    await untilAborted(signal, this.loadReaders());
    return this.run(source, signal, job);
  }

  /** A worker that holds `source`, and is the caller's alone until the signal aborts. */
  borrow(source: Source, signal: AbortSignal): Promise<EngineWorker> {
    return new Promise((resolve, reject) => {
      const keep = async (worker: EngineWorker) => {
        resolve(worker);
        await new Promise<void>((release) => onAbort(signal, release));
        // Answered once the caller's last calls are, so a worker that is stuck in one is ended, not lent again.
        await worker.call("describe");
      };
      this.run(source, signal, keep).catch(reject);
    });
  }

  private take(source: Source | undefined): EngineWorker {
    for (const worker of this.idle) if (source && worker.isLarge && worker.source !== source) worker.end();
    this.idle = this.idle.filter((worker) => !worker.signal.aborted);
    const holder = this.idle.findIndex((worker) => worker.source === source);
    return this.idle.splice(Math.max(0, holder), 1).at(0) ?? new EngineWorker(this.spawn(), this.module);
  }

  private giveBack(worker: EngineWorker): void {
    if (worker.module !== this.module) worker.end();
    if (worker.signal.aborted) return;
    this.idle.push(worker);
    if (this.idle.length > MOST_IDLE) this.idle.shift()?.end();
  }
}
