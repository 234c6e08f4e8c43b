// A script's run: it stands in for the engine, and gets its rounds and frames from the sandbox.

import { signal } from "@preact/signals";
import { isRefusal, refusal } from "../../package/core/refusal";
import {
  type Action,
  type Change,
  type Entry,
  Flag,
  type Position,
  type Round,
  type Solution,
  type WrongTurn,
} from "../../package/core/types";
import { closingOf, openingOf, statementOf } from "../../package/script/events";
import { BLANK, type Direction, type Moment, type Sought } from "../../package/script/inspector";
import { type Posed, toIndex } from "../../package/script/posing";
import type { Fault, Program } from "../../package/script/program";
import type { Outcome } from "../../package/script/script";
import type { Engine } from "../engine/engine";
import type { Call } from "../engine/engine-worker";
import type { Pool } from "../engine/pool";
import { clamp, compare, endOf, move, type Stride, startOf } from "../engine/positions";
import { count } from "../explain/words";
import type { Driver } from "../state/guest";
import { messageOf } from "../state/notices";
import type { Run } from "../state/run";
import type { Report } from "./runner";
import { Sandbox } from "./sandbox";
import { measure, programOf } from "./solving";
import { frameOf, type ScriptStep } from "./step";
import { firstFatal } from "./wrong-turn";

/** The answer of a longer round is shown at once, without the replay that its variables would take. */
const MOST_STEPS_TO_CLOSE = 20_000_000;

type Answers = { [Name in keyof Engine]?: (...args: Parameters<Engine[Name]>) => Promise<ReturnType<Engine[Name]>> };

const at = (round: number, step: number): Position => ({ round, step, phase: 0 });

export class ScriptDriver implements Driver {
  /** What ended the script, for the editor to show. */
  readonly fault = signal<Fault | undefined>(undefined);

  /** How far a round that takes a while has come. */
  readonly underWay = signal<Extract<Report, { soFar: Outcome }> | undefined>(undefined);

  private readonly outcomes: Outcome[] = [];
  /** Set before there is any round. */
  private setup!: { program: Program; problem: Posed; sandbox: Sandbox };

  constructor(
    private readonly pool: Pool,
    private readonly run: Run,
  ) {}

  private readonly answers: Answers = {
    open: async () => {},
    append: async () => {},
    profile: async () => new Float64Array(),
    moment: (_, position) => this.momentAt(position),
    history: (_, round, vertex) => this.history(round, vertex),
    centersMade: async (_, round) => (await this.centersMade(round)).made,
    trace: (_, round) => this.trace(round),
    // Only Predict asks, for the next pick.
    findHit: async (_, __, round, from) => {
      const { made } = round < this.outcomes.length ? await this.centersMade(round) : { made: [] };
      const picks = made
        .map(([position]) => position)
        .filter((each) => each.step > 0 && each.step <= this.outcomes[round].steps);
      const next = picks.sort(compare).find((position) => compare(position, from) > 0);
      return next ? { found: [next, 0] } : { next: round + 1 };
    },
  };

  readonly call: Call = (name, ...args) => {
    const own = this.answers[name] as ((...given: typeof args) => Promise<never>) | undefined;
    return own ? own(...args) : this.run.instance.viewer.call(name, ...args);
  };

  async solve(signal: AbortSignal, receive: (rounds: Round[]) => void): Promise<Solution> {
    const { run } = this;
    try {
      const program = await programOf(run.options);
      if (program.entry === "round") {
        const { family, variants } = run.algorithm;
        run.algorithm = {
          ...run.algorithm,
          family: { ...family, kind: "sweep" },
          variants: [...variants, "every", "bisect"],
        };
      }
      const problem = await this.pool.run(run.instance.source, signal, ({ call }) => call("pose", run.options));
      this.setup = { program, problem, sandbox: new Sandbox(program, problem, run.signal) };
      const take = (report: Report) => {
        this.underWay.value = "soFar" in report ? report : undefined;
        if ("ended" in report) receive([this.add(report.ended)]);
      };
      await this.setup.sandbox.start(signal);
      const start = performance.now();
      const outcome = await this.setup.sandbox.ask("solveReporting", [], { signal, receive: take });
      return await measure(run.call, problem, outcome, start);
    } catch (error) {
      if (isRefusal(error)) this.fault.value = (error as Error).cause as Fault | undefined;
      throw error;
    }
  }

  unfinished(): Round[] {
    if (!this.underWay.value) return [];
    const { soFar, line, total } = this.underWay.value;
    this.fault.value = { line, message: `Cancelled here, after ${count(total, "step")}` };
    return [this.add(soFar)];
  }

  /** A whole step goes over loops and calls. Without thresholds, a round goes to a change of the centers. */
  async move(from: Position, stride: Stride, by: Direction): Promise<Position> {
    const isInside = from.step > 0 && from.step <= this.outcomes[from.round].steps;
    if (stride === "step" && isInside) return this.findInRound({ kind: "over" }, from, by);
    if (stride === "round" && this.setup.program.entry === "solve")
      return this.findInRound({ kind: "centers" }, from, by);
    return move(this.run, from, stride, by);
  }

  /** If there is no such step, the round's end or start. */
  async findInRound(sought: Sought, from: Position, by: Direction): Promise<Position> {
    const found = await this.find(sought, from, by);
    return found ?? (by > 0 ? endOf(this.run, from.round) : startOf(from.round));
  }

  /** Only breakpoints are looked for beyond the round. */
  find(sought: Sought, from: Position, by: Direction, ...owners: AbortSignal[]): Promise<Position | undefined> {
    const search = async (signal: AbortSignal) => {
      for (let round = from.round; round >= 0 && round < this.run.rounds.length; round += by) {
        const outcome = this.outcomes[round];
        const start = round === from.round ? from.step : by > 0 ? 0 : outcome.steps + 1;
        const step = await this.setup.sandbox.ask("find", [outcome, sought, start, by], { signal });
        if (step !== undefined) return clamp(this.run, at(round, step));
        if (sought.kind !== "breakpoint") break;
      }
      return undefined;
    };
    return this.run.task("Searching the run", search, ...owners);
  }

  async wrongTurn(round: number, optimum: number, seconds: number, signal: AbortSignal): Promise<WrongTurn> {
    const { made, takesBack } = await this.centersMade(round, signal);
    if (takesBack) throw refusal("this script takes centers back, so no decision is its wrong turn");
    const { k, open } = this.setup.problem;
    const choices = made.filter(([, center]) => !open.includes(center + 1)).sort(([a], [b]) => compare(a, b));
    return this.pool.run(this.run.instance.source, signal, ({ call }) =>
      firstFatal(call, { k, open: open.map(toIndex) }, choices, optimum, seconds),
    );
  }

  private add(outcome: Outcome): Round {
    const { threshold, steps, centers, fault, isCut } = outcome;
    this.outcomes.push(outcome);
    const verdict =
      fault || isCut ? "undecided" : centers && centers.length <= this.setup.problem.k ? "success" : "failure";
    return {
      threshold,
      steps,
      verdict,
      centers: centers?.length ?? Number.NaN,
      first: null,
      radius: null,
      lower: null,
    };
  }

  private async momentAt(position: Position): Promise<ReturnType<Engine["moment"]> & { step: ScriptStep }> {
    const [outcome, { sandbox, program }] = [this.outcomes[position.round], this.setup];
    const isClosing = position.step > outcome.steps;
    const isSpared = isClosing && outcome.steps > MOST_STEPS_TO_CLOSE;
    const moment: Moment & { trouble?: string } = isSpared
      ? BLANK
      : await sandbox
          .ask("momentAt", [outcome, Math.min(position.step, outcome.steps)])
          .catch((error) => (isRefusal(error) ? { ...BLANK, trouble: messageOf(error) } : Promise.reject(error)));
    const returned = isClosing ? outcome.centers : undefined;
    const step: ScriptStep = {
      ...moment,
      ...(isClosing && { changed: [], before: BLANK, isCut: outcome.isCut }),
      at: returned ? undefined : program.statements[moment.statement ?? -1],
      hasCenters: returned !== undefined,
    };
    const centers = (returned ?? moment.centers).map(toIndex);
    return { step, frame: frameOf(position, isClosing, step, centers, await this.call("assign", centers, 1)) };
  }

  private async centersMade(round: number, signal?: AbortSignal) {
    const { made, takesBack } = await this.setup.sandbox.ask("centersMade", [this.outcomes[round]], { signal });
    return { takesBack, made: made.map(([step, center]): [Position, number] => [at(round, step), center - 1]) };
  }

  private async history(round: number, vertex: number): Promise<Entry[]> {
    const ask = (signal: AbortSignal) =>
      this.setup.sandbox.ask("history", [this.outcomes[round], vertex + 1], { signal });
    return (await this.run.task("Following the vertex", ask)).map(({ step, line, changes, joined }) => ({
      position: at(round, step),
      event: {
        action: `line ${line}${joined < 0 ? " (no longer a center)" : ""}` as Action,
        vertex: null,
        other: null,
        value: null,
        isPick: false,
      },
      changes: changes as Change[],
      gained: joined > 0 ? Flag.CENTER : 0,
      lost: joined < 0 ? Flag.CENTER : 0,
    }));
  }

  private async trace(round: number): Promise<Blob> {
    const outcome = this.outcomes[round];
    const lines = await this.setup.sandbox.ask("lines", [outcome]);
    const { verdict } = this.run.rounds[round];
    const events = [
      openingOf(outcome),
      ...Array.from(lines, (line, index) => statementOf(outcome, index + 1, line)),
      ...(verdict === "undecided" ? [] : [closingOf(outcome, verdict === "success")]),
    ];
    return new Blob(events.map((event) => `${JSON.stringify(event)}\n`));
  }
}
