// The user's own algorithm, as the lab knows it from the start. All that runs or edits it loads when asked for.

import { signal } from "@preact/signals";
import { refusal } from "../../package/core/refusal";
import type { BadCase, FamilyName, Solution } from "../../package/core/types";
import type { LineBreakpoint } from "../../package/script/inspector";
import type { RunOptions, Source } from "../engine/source";
import type { ShownAlgorithm } from "../explain/explainer";
import type { Driver, Guest } from "../state/guest";
import type { Lab } from "../state/lab";
import type { Run } from "../state/run";
import { type ColumnChoices, scriptExplainer } from "./explain";

export class Scripts implements Guest, ColumnChoices {
  readonly colouredBy = signal("");
  readonly rankedBy = signal({ column: "", sign: 1 });
  readonly breakpoints = signal<LineBreakpoint[]>([]);
  readonly algorithm: ShownAlgorithm = {
    id: "custom",
    // The engine has no such family, and is never told of it.
    family: { name: "script" as FamilyName, phases: 1, kind: "growth" },
    maxVertices: Number.POSITIVE_INFINITY,
    variants: ["roles", "open", "demands", "costTable"],
    isRandom: true,
    start: null,
    explainer: scriptExplainer(this),
  };
  latest: RunOptions | undefined;
  /** What the editor last held, for when it opens again. */
  lastText: string | undefined;

  private readonly allowed = new Set<string | undefined>();

  constructor(private readonly lab: Lab) {}

  mayRun({ code }: RunOptions): boolean {
    return this.allowed.has(code);
  }

  allow(options: RunOptions): void {
    this.allowed.add(options.code);
    this.latest = options;
  }

  /** An edit waits for "Run", even one that restores what ran before. */
  disallow(code: string): void {
    this.allowed.delete(code);
    if (this.latest?.code === code) this.latest = undefined;
  }

  async drive(run: Run): Promise<Driver> {
    return new (await import("./driver")).ScriptDriver(this.lab.pool, run);
  }

  async solve(source: Source, options: RunOptions, signal: AbortSignal): Promise<Solution> {
    this.insistOnRun(options);
    return (await import("./solving")).solveOnce(this.lab.pool, source, options, signal);
  }

  async findBadCase(options: RunOptions, n: number, seed: number, signal: AbortSignal): Promise<BadCase> {
    this.insistOnRun(options);
    return (await import("./bad-case")).findBadCase(this.lab.pool, options, n, seed, signal);
  }

  private insistOnRun(options: RunOptions): void {
    if (!this.mayRun(options)) throw refusal("the script has not been run: press Run beside it first");
  }
}
