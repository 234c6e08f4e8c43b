// From a script's options to its program, and from what it returns to a measured solution.

import { refusal } from "../../package/core/refusal";
import type { Solution } from "../../package/core/types";
import { answerFrom } from "../../package/script/answer";
import { instrument } from "../../package/script/instrument";
import { type Posed, solutionOf, toIndex } from "../../package/script/posing";
import { describeFault, type Fault, type Program } from "../../package/script/program";
import type { Outcome } from "../../package/script/script";
import { ownedBy } from "../engine/aborting";
import type { Call } from "../engine/engine-worker";
import type { Pool } from "../engine/pool";
import type { RunOptions, Source } from "../engine/source";
import { unpackCode } from "../sharing/packed-code";
import { Sandbox } from "./sandbox";

/** The refusal keeps the fault as its cause, for the editor to show on its line. */
export function refusalOf(fault: Fault): Error {
  return Object.assign(refusal(describeFault(fault)), { cause: fault });
}

export async function programOf({ code = "", timeLimit }: RunOptions): Promise<Program> {
  if (timeLimit !== undefined) throw refusal("in the page a script has no time limit; Cancel ends it");
  const program = instrument(await unpackCode(code));
  if ("message" in program) throw refusalOf(program);
  return program;
}

export async function measure(call: Call, problem: Posed, outcome: Outcome, start: number): Promise<Solution> {
  if (outcome.fault) throw refusalOf(outcome.fault);
  const centers = answerFrom(outcome.centers, problem).map(toIndex);
  const found = { centers, threshold: outcome.threshold, seconds: (performance.now() - start) / 1000 };
  return solutionOf(problem, found, await call("assign", centers, 1));
}

/** At full speed, with nothing kept to step through. */
export function solveOnce(pool: Pool, source: Source, options: RunOptions, signal: AbortSignal): Promise<Solution> {
  const life = ownedBy(signal);
  const solving = pool.run(source, signal, async ({ call }) => {
    const [program, problem] = [await programOf(options), await call("pose", options)];
    const sandbox = new Sandbox(program, problem, life.signal);
    await sandbox.start();
    const start = performance.now();
    return measure(call, problem, await sandbox.ask("solve", []), start);
  });
  return solving.finally(() => life.abort());
}
