// Runs a script on a problem. Each round starts the script afresh, so that any round can be replayed alone.

import { isRefusal } from "../core/refusal";
import { answerFrom, centersFrom } from "./answer";
import { type Distance, distanceOf, type Problem, seededRandom, thresholdsOf, upTo } from "./problem";
import { type Fault, LIMITS, type Mode, type Program } from "./program";
import { Tracer, type Watcher } from "./tracer";
import { previewText } from "./values";

export interface RoundName {
  round: number;
  threshold: number | null;
}

export interface Outcome extends RoundName {
  steps: number;
  hash: number;
  /** Missing after a fault, if the round gave up, or if a watcher stopped it. */
  centers?: number[];
  fault?: Fault;
  /** The first line that asked for something that a replay would not get again. */
  clockLine?: number;
  /** The round was cancelled, and went on beyond `steps`. */
  isCut?: boolean;
}

export interface Watching {
  watcher?: Watcher;
  from?: number;
  mode?: Mode;
  /** Is given each line of output. */
  print?(text: () => string, tracer: Tracer): void;
}

type Compiled = (tracer: Tracer, ...globals: unknown[]) => (input: object) => unknown;

const PRINTERS = ["log", "info", "warn", "error", "debug", "table", "dir", "trace"];

function compile(program: Program, mode: Mode): Compiled {
  return new Function(program.tracer, "console", "Date", "performance", "crypto", program.code[mode]) as Compiled;
}

/** The clock and true randomness, which work as ever but call `notice`. */
function unrepeatables(notice: () => void): unknown[] {
  const noticing = <Result>(result: Result) => {
    notice();
    return result;
  };
  const watched = (object: object) =>
    new Proxy(object, {
      get(target, key) {
        const value = noticing(Reflect.get(target, key));
        return typeof value === "function" ? value.bind(target) : value;
      },
    });
  const date = new Proxy(Date, {
    get: (target, key) => (key === "now" ? () => noticing(Date.now()) : Reflect.get(target, key)),
    apply: () => noticing(Date()),
    construct: (target, given, as) => (given.length > 0 ? Reflect.construct(target, given, as) : noticing(new Date())),
  });
  return [date, watched(performance), watched(crypto)];
}

function describeError(error: unknown): string {
  const text = error instanceof Error ? `${error.name}: ${error.message}` : `the script threw ${previewText(error)}`;
  return text.slice(0, LIMITS.lineLength);
}

export class Script {
  /** Of the round under way, or the latest. */
  tracer: Tracer | undefined;
  private problem!: Problem;
  private distance!: Distance;
  private readonly compiled: Partial<Record<Mode, Compiled>> = {};

  constructor(
    readonly program: Program,
    problem: Problem,
  ) {
    this.pose(problem);
  }

  get n(): number {
    return this.problem.n;
  }

  get open(): number[] {
    return this.problem.open;
  }

  pose(problem: Problem): void {
    this.problem = problem;
    this.distance = distanceOf(problem);
  }

  run({ round, threshold }: RoundName, { watcher, from = 1, mode = "counted", print }: Watching = {}): Outcome {
    const { program, problem, distance } = this;
    const { n, k, sites, clients, open, seed } = problem;
    const tracer = new Tracer(program.statements, watcher, watcher && from);
    const outcome: Outcome = { round, threshold, steps: 0, hash: 0 };
    const random = seededRandom(seed, round);
    const lists = { vertices: upTo(n), sites: [...sites], clients: [...clients], open: [...open] };
    const input = { ...lists, k, distance, random, ...(threshold !== null && { threshold }) };
    const [trueRandom, globals] = [Math.random, this.globals(tracer, outcome, print)];
    this.tracer = tracer;
    Math.random = random;
    let returned: unknown;
    try {
      this.compiled[mode] ??= compile(program, mode);
      returned = this.compiled[mode](tracer, ...globals)(input);
    } catch (error) {
      tracer.blame(error, 0);
      const message = tracer.isStopped ? "" : tracer.aside(() => describeError(error));
      outcome.fault = { message, line: tracer.thrown?.line ?? program.entryLine };
    }
    const wasStopped = tracer.isStopped;
    if (!wasStopped && !outcome.fault)
      Object.assign(
        outcome,
        tracer.aside(() => this.check(returned, tracer)),
      );
    // An async function's later statements are stopped, which is no further fault.
    if (returned instanceof Promise) returned.catch(() => {});
    tracer.end();
    Math.random = trueRandom;
    if (tracer.failure) throw tracer.failure.error;
    return { ...outcome, steps: tracer.step, hash: tracer.hash, fault: wasStopped ? undefined : outcome.fault };
  }

  /** At full speed. A round that fails is run again, to learn the line. */
  runPlain(name: RoundName, print?: Watching["print"]): Outcome {
    const outcome = this.run(name, { mode: "plain", print });
    return outcome.fault ? { ...outcome, fault: this.run(name).fault ?? { message: outcome.fault.message } } : outcome;
  }

  fits({ centers }: Outcome): boolean {
    return centers !== undefined && centers.length <= this.problem.k;
  }

  /** Runs `solve`, or tries thresholds until `round` needs at most k centers. The last round holds the answer. */
  solve(runRound: (name: RoundName) => Outcome = (name) => this.runPlain(name)): Outcome {
    if (this.program.entry === "solve") return runRound({ round: 0, threshold: null });
    const thresholds = thresholdsOf(this.problem, this.distance);
    let [low, high, round] = [0, thresholds.length - 1, 0];
    for (;;) {
      const at = this.problem.bisects ? (low + high) >> 1 : low;
      const outcome = runRound({ round: round++, threshold: thresholds[at] });
      if (outcome.fault || (this.fits(outcome) && at === low)) return outcome;
      if (this.fits(outcome)) high = at;
      else if (at < high) low = at + 1;
      else return { ...outcome, fault: this.neverFits(outcome) };
    }
  }

  private neverFits({ centers, threshold }: Outcome): Fault {
    const last = centers ? `${centers.length} centers: ${previewText(centers)}` : "null";
    return { message: `no threshold gave at most k = ${this.problem.k} centers; the last, ${threshold}, gave ${last}` };
  }

  private check(returned: unknown, tracer: Tracer): Pick<Outcome, "centers" | "fault"> {
    const isRound = this.program.entry === "round";
    if (isRound && returned === null) return {};
    try {
      const centers = centersFrom(returned, this.problem);
      return { centers: isRound && centers.length > 0 ? centers : answerFrom(centers, this.problem) };
    } catch (error) {
      const message = isRefusal(error) ? (error as Error).message : describeError(error);
      return { fault: { message, line: tracer.statementAt(1)?.line ?? this.program.entryLine } };
    }
  }

  private globals(tracer: Tracer, outcome: Outcome, print: Watching["print"]): unknown[] {
    const word = (value: unknown) =>
      typeof value === "string" ? value.slice(0, LIMITS.lineLength) : previewText(value);
    const log = (...values: unknown[]) =>
      print?.(() => tracer.aside(() => values.map(word).join(" ").slice(0, LIMITS.lineLength)), tracer);
    const assert = (holds: unknown, ...values: unknown[]) => void (holds || log("Assertion failed", ...values));
    const methods = (name: string) => (name === "assert" ? assert : PRINTERS.includes(name) ? log : () => {});
    const notice = () => {
      outcome.clockLine ??= tracer.statementAt(tracer.depth)?.line ?? this.program.entryLine;
    };
    return [new Proxy({}, { get: (_, name) => methods(String(name)) }), ...unrepeatables(notice)];
  }
}
