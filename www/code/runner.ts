// The inside of the sandbox: it holds one script, and answers the page's questions about it in turn.

import { isRefusal } from "../../package/core/refusal";
import { type Direction, Inspector, type Sought } from "../../package/script/inspector";
import type { Problem } from "../../package/script/problem";
import type { Program } from "../../package/script/program";
import { type Outcome, type RoundName, Script } from "../../package/script/script";
import type { Tracer } from "../../package/script/tracer";

/** Of a round that is cancelled, so many steps can be gone through. A multiple of `PULSE.steps`. */
const MOST_CUT_STEPS = 1_000_000;
const PULSE = { steps: 100, milliseconds: 100 };

/** A round that has ended, or else how far the one under way has come. */
export type Report = { ended: Outcome } | { soFar: Outcome; line: number; total: number };

function createRunner(report: (news: Report) => void) {
  let script: Script;
  let inspector: Inspector;
  const now = performance.now.bind(performance);

  function runReporting(name: RoundName): Outcome {
    let [due, steps, hash] = [now(), 0, 0];
    const watcher = (tracer: Tracer) => {
      tracer.watchFrom += PULSE.steps * (tracer.step < MOST_CUT_STEPS ? 1 : 10);
      if (tracer.step <= MOST_CUT_STEPS) ({ step: steps, hash } = tracer);
      if (now() < due + PULSE.milliseconds) return;
      due = now();
      report({
        soFar: { ...name, steps, hash, isCut: true },
        line: tracer.statementAt()?.line ?? 1,
        total: tracer.step,
      });
    };
    const ended = script.run(name, { watcher, from: PULSE.steps });
    report({ ended });
    return ended;
  }

  return {
    load(program: Program, problem: Problem): void {
      script = new Script(program, problem);
      inspector = new Inspector(script);
    },
    solveReporting: (): Outcome => script.solve(runReporting),
    solve: (): Outcome => script.solve(),
    solveEach: (problems: Problem[]): Outcome[] =>
      problems.map((problem) => {
        script.pose(problem);
        return script.solve();
      }),
    momentAt: (round: Outcome, step: number) => inspector.momentAt(round, step),
    find: (round: Outcome, sought: Sought, from: number, by: Direction) => inspector.find(round, sought, from, by),
    centersMade: (round: Outcome) => inspector.centersMade(round),
    history: (round: Outcome, vertex: number) => inspector.history(round, vertex),
    lines: (round: Outcome) => inspector.lines(round),
  };
}

export type Runner = ReturnType<typeof createRunner>;

export function serve(port: MessagePort): void {
  const post = port.postMessage.bind(port);
  const runner = createRunner((report) => post({ report }));
  port.onmessage = ({ data: [name, args] }: MessageEvent<[keyof Runner, unknown[]]>) => {
    try {
      post({ result: (runner[name] as (...args: unknown[]) => unknown)(...args) });
    } catch (error) {
      post({ refusal: isRefusal(error) ? (error as Error).message : `the script broke its sandbox: ${String(error)}` });
    }
  };
}
