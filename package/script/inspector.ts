// Looking into a script's run. Nothing is recorded: each question replays one round under a watcher.

import { refusal } from "../core/refusal";
import { cellNumber, cellsOf } from "./columns";
import { LIMITS, type Statement } from "./program";
import type { Outcome, Script } from "./script";
import { centersAt, columnsAt, type State, signaturesAt, stateAt } from "./state";
import { ABSENT, type Tracer } from "./tracer";
import { signature } from "./values";

export const MOST = { shownLines: 100, entries: 5_000 };
/** A search backward looks at this many steps first, and then at ever more. */
const FIRST_WINDOW = 500;

export type Direction = 1 | -1;

export interface Moment extends State {
  statement: number | undefined;
  holds?: boolean;
  /** The statement has called one of the script's functions, and is not over. */
  isCalling?: boolean;
  /** The line of each call under way, outermost first. */
  callers: number[];
  /** The bindings that the step changed. */
  changed: number[];
  /** The state a step earlier. */
  before: State;
  /** The latest lines printed, and how many there have been. */
  output: [step: number, text: string][];
  printed: number;
}

export interface LineBreakpoint {
  line: number;
  condition: string;
}

export type Sought =
  | { kind: "over" }
  | { kind: "centers" }
  | { kind: "breakpoint"; points: LineBreakpoint[] }
  | { kind: "change"; binding: number; vertex?: number };

export interface Happening {
  step: number;
  line: number;
  changes: { column: string; from: number; to: number }[];
  /** 1 if the vertex became a center, and -1 if it ceased to be one. */
  joined: number;
}

/** Whether the step that has just ended is one that is sought. It sees each step of a stretch in turn. */
type Test = (tracer: Tracer) => unknown;

const NOTHING: State = { centers: [], variables: [], columns: [] };
export const BLANK: Moment = {
  ...NOTHING,
  statement: undefined,
  callers: [],
  changed: [],
  before: NOTHING,
  output: [],
  printed: 0,
};

function whenChanged(look: (tracer: Tracer) => unknown, isFromStart: boolean): Test {
  let known: unknown = ABSENT;
  return (tracer) => {
    const [was, now] = [known, look(tracer)];
    if (now === ABSENT) return false;
    known = now;
    return was === ABSENT ? isFromStart : !Object.is(was, now);
  };
}

export class Inspector {
  private checked: Outcome | undefined;

  constructor(private readonly script: Script) {}

  /** The state once `step` is over. Step 0 comes before any statement. */
  momentAt(round: Outcome, step: number): Moment {
    const { n, open } = this.script;
    const moment: Moment = { ...BLANK, centers: open, output: [] };
    if (step === 0) return moment;
    let known = new Map<number, unknown>();
    const look = (tracer: Tracer) => {
      const [state, signatures] = [stateAt(tracer, n), signaturesAt(tracer)];
      if (tracer.step < step) {
        [moment.before, known] = [state, signatures];
        return;
      }
      const isChanged = (binding: number) =>
        !known.has(binding) || !Object.is(known.get(binding), signatures.get(binding));
      const callers = Array.from({ length: tracer.level }, (_, depth) => tracer.statementAt(depth)?.line ?? 0);
      const statement = this.script.program.statements.indexOf(tracer.statementAt() as Statement);
      Object.assign(moment, state, {
        statement,
        holds: tracer.holds,
        isCalling: tracer.depth > tracer.level,
        callers: callers.slice(1),
        changed: [...signatures.keys()].filter(isChanged),
      });
    };
    this.replay(
      round,
      step - 1,
      step,
      (tracer) => tracer.aside(() => look(tracer)),
      (text, tracer) => {
        const at = Math.min(tracer.current, round.steps);
        if (at <= step && ++moment.printed <= LIMITS.outputLines) moment.output.push([at, text()]);
      },
    );
    return { ...moment, output: moment.output.slice(-MOST.shownLines) };
  }

  /** The nearest step after or before `from` that is sought. */
  find(round: Outcome, sought: Sought, from: number, by: Direction): number | undefined {
    const failures: string[] = [];
    const testFrom = this.testOf(round, sought, from, failures);
    let found: number | undefined;
    const search = (first: number, last: number) => {
      const test = testFrom(first <= 1);
      this.replay(round, first, last, (tracer) => {
        if (test(tracer) && (by < 0 || tracer.step > from)) found = tracer.step;
        return by > 0 && found !== undefined;
      });
    };
    // A value that is out of scope at `from` has to be followed from the start.
    if (by > 0) search(sought.kind === "centers" ? 1 : from, round.steps);
    for (let [size, first] = [FIRST_WINDOW, from]; by < 0 && found === undefined && first > 1; size *= 8) {
      first = from - size;
      search(first, from - 1);
    }
    if (found === undefined && failures.length > 0) throw refusal(failures[0]);
    return found;
  }

  /** The centers that the round ends with, each with the step that added it, and whether any was ever taken back. */
  centersMade(round: Outcome): { made: [step: number, vertex: number][]; takesBack: boolean } {
    const since = new Map<number, number>();
    let [known, takesBack]: [number[], boolean] = [[], false];
    this.replay(round, 1, round.steps, (tracer) => {
      const now = centersAt(tracer, this.script.n) ?? known;
      if (now.length === known.length && now.every((center, at) => center === known[at])) return;
      const [earlier, later] = [new Set(known), new Set(now)];
      takesBack ||= known.some((center) => !later.has(center));
      for (const center of now) if (!earlier.has(center)) since.set(center, tracer.step);
      known = now;
    });
    const { centers = [] } = round;
    takesBack ||= known.some((center) => !centers.includes(center));
    const stepOf = (center: number) => (this.script.open.includes(center) ? 0 : (since.get(center) ?? round.steps + 1));
    return { made: centers.map((center) => [stepOf(center), center]), takesBack };
  }

  history(round: Outcome, vertex: number): Happening[] {
    const [{ n }, known] = [this.script, new Map<string, number>()];
    const happenings: Happening[] = [];
    let wasCenter = false;
    this.replay(round, 1, round.steps, (tracer) => {
      const changes = columnsAt(tracer, n, 2).flatMap(([{ title: column }, { at, index }]) => {
        const [from, to] = [known.get(column) ?? (index === ".has(v)" ? 0 : Number.NaN), cellNumber(at(vertex))];
        known.set(column, to);
        return Object.is(from, to) ? [] : [{ column, from, to }];
      });
      const isCenter = centersAt(tracer, n)?.includes(vertex) ?? wasCenter;
      const joined = Number(isCenter) - Number(wasCenter);
      wasCenter = isCenter;
      if (joined || changes.length > 0)
        happenings.push({ step: tracer.step, line: tracer.statementAt()?.line ?? 0, changes, joined });
      return happenings.length === MOST.entries;
    });
    return happenings;
  }

  /** The line of each step. */
  lines(round: Outcome): Uint32Array {
    const lines = new Uint32Array(round.steps);
    this.replay(round, 1, round.steps, (tracer) => {
      lines[tracer.step - 1] = tracer.statementAt()?.line ?? 0;
    });
    return lines;
  }

  private testOf(round: Outcome, sought: Sought, from: number, failures: string[]): (isFromStart: boolean) => Test {
    const { n } = this.script;
    switch (sought.kind) {
      case "over": {
        const test = this.isBeside(round, from);
        return () => test;
      }
      case "centers":
        return (isFromStart) => whenChanged((tracer) => centersAt(tracer, n)?.join() ?? ABSENT, isFromStart);
      case "change": {
        const { binding, vertex } = sought;
        const look = (tracer: Tracer) => {
          const value = tracer.valueAt(binding);
          const cell = vertex === undefined ? value : (cellsOf(value, n, 2)?.at(vertex) ?? ABSENT);
          return signature(cell);
        };
        return (isFromStart) => whenChanged(look, isFromStart);
      }
      case "breakpoint": {
        const tests = sought.points.map((point) => this.isHit(point, failures));
        return () => (tracer) => tests.some((test) => test(tracer));
      }
    }
  }

  /** Leaves out the steps inside calls, and inside loops that the step `from` is not in. */
  private isBeside(round: Outcome, from: number): Test {
    let [level, start] = [0, 0];
    this.replay(round, from, from, (tracer) => {
      [level, start] = [tracer.level, tracer.statementAt()?.start ?? 0];
    });
    return (tracer) => {
      const loop = tracer.statementAt()?.loop;
      return tracer.level === level ? !loop || (loop[0] < start && start < loop[1]) : tracer.level < level;
    };
  }

  private isHit({ line, condition }: LineBreakpoint, failures: string[]): Test {
    const compiled = new Map<Statement, (...values: unknown[]) => unknown>();
    return (tracer) => {
      const statement = tracer.statementAt();
      if (statement?.line !== line || statement.kind === "finish") return false;
      if (condition.trim() === "") return true;
      const names = statement.variables.map(({ name }) => name);
      const values = names
        .map((_, at) => tracer.read(tracer.level, at))
        .map((each) => (each === ABSENT ? undefined : each));
      try {
        const parameters = names.map((name) => (name === "this" ? "{}=0" : name));
        if (!compiled.has(statement))
          compiled.set(statement, new Function(...parameters, `return(${condition}\n)`) as never);
        return tracer.aside(() => compiled.get(statement)?.apply(values[names.indexOf("this")], values));
      } catch (error) {
        failures[0] ??= `the condition on line ${line} fails: ${String(error).slice(0, LIMITS.lineLength)}`;
        return false;
      }
    };
  }

  /** Shows the steps from `first` to `last` to `see`, until that gives true. */
  private replay(
    round: Outcome,
    first: number,
    last: number,
    see: Test,
    print?: (text: () => string, tracer: Tracer) => void,
  ): void {
    this.check(round);
    const end = Math.min(last, round.steps);
    if (Math.max(1, first) > end) return;
    let isDone = false;
    const watcher = (tracer: Tracer) => {
      isDone = see(tracer) === true || tracer.step >= end;
      return isDone;
    };
    const { steps, hash } = this.script.run(round, { watcher, from: first, mode: "watched", print });
    if (!isDone || (steps === round.steps && hash !== round.hash)) throw unrepeatable();
  }

  /** Before a round is first shown, it has to go the same way again. */
  private check(round: Outcome): void {
    if (round.clockLine !== undefined)
      throw unrepeatable(`line ${round.clockLine} reads the clock, or true randomness; random() is seeded`);
    if (this.checked?.round === round.round) return;
    const again = this.script.run(round, { watcher: () => true, from: round.isCut ? round.steps : round.steps + 1 });
    const isSame = again.steps === round.steps && again.hash === round.hash;
    if (!isSame || (!round.isCut && String(again.centers) !== String(round.centers))) throw unrepeatable();
    this.checked = round;
  }
}

function unrepeatable(why = "a second run went another way, perhaps for something kept in a global"): Error {
  return refusal(`this script does not repeat itself, so its steps cannot be shown: ${why}`);
}
