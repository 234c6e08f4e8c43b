// The seam by which a run gets its rounds and frames from something other than the engine: a user's script.

import type { BadCase, Position, Round, Solution, WrongTurn } from "../../package/core/types";
import type { Call } from "../engine/engine-worker";
import type { Stride } from "../engine/positions";
import type { RunOptions, Source } from "../engine/source";
import type { ShownAlgorithm } from "../explain/explainer";
import type { Run } from "./run";

/** Stands in for the engine, for one run. */
export interface Driver {
  /** Answers the calls that are about the run, and passes on those about the instance. */
  call: Call;
  solve(signal: AbortSignal, receive: (rounds: Round[]) => void): Promise<Solution>;
  /** Once solving is cancelled: as much of the round under way as can be shown. */
  unfinished(): Round[];
  move(from: Position, stride: Stride, by: 1 | -1): Promise<Position>;
  wrongTurn(round: number, optimum: number, seconds: number, signal: AbortSignal): Promise<WrongTurn>;
}

export interface Guest {
  readonly algorithm: ShownAlgorithm;
  /** The options that the user last chose to run. */
  readonly latest: RunOptions | undefined;
  /** Nothing runs until the user has said so. */
  mayRun(options: RunOptions): boolean;
  drive(run: Run): Promise<Driver>;
  solve(source: Source, options: RunOptions, signal: AbortSignal): Promise<Solution>;
  findBadCase(options: RunOptions, n: number, seed: number, signal: AbortSignal): Promise<BadCase>;
}
