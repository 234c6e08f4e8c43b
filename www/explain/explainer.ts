import type { Action, ActionsOf, Algorithm, FamilyName, Options } from "../../package/core/types";
import type { Instance } from "../engine/instance";
import type { CoverTable } from "../stage/cover-table";
import type { Picture } from "../stage/picture";
import type { Ranking } from "../stage/ranking";
import type { Scene } from "./scene";

/** A line of pseudocode: its depth, its text, and the actions that light it. */
export type CodeLine = [depth: number, text: string, ...actions: Action[]];

/** What happens, and perhaps an aside on why, or on what follows. */
export type Sentence = string | [main: string, aside: string];

export type Sentences<Told extends Action> = Record<Told, (scene: Scene) => Sentence>;

/** An algorithm that is not the engine's brings its own explainer. */
export type ShownAlgorithm = Algorithm & { explainer?: Explainer<FamilyName> };

export interface RunRequest {
  algorithm: Algorithm;
  options: Options;
  instance: Instance;
}

/** How the page shows one family of algorithms. The compiler holds it to the actions that Rust declares. */
export interface Explainer<Family extends FamilyName> {
  pseudocode(request: RunRequest): CodeLine[];
  sentences: Sentences<ActionsOf[Family]>;
  picture(scene: Scene): Picture;
  /** The orders that the algorithm goes by, if it goes by any. */
  rankings?(scene: Scene): Ranking[];
  /** Who can cover whom, for a family that has thresholds. */
  table?(scene: Scene): CoverTable;
  /** What a student is asked before a pick. */
  question: string;
  /** At a pick: why `guess`, which is no tie, was not taken. */
  whyNot(scene: Scene, guess: number): string;
}
