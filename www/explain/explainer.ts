import type { Options } from "../../package/core/types";
import type { Picture } from "./picture";
import type { Scene } from "./scene";

/** A line of pseudocode: its depth, its text, and the actions that light it. */
export type CodeLine = [depth: number, text: string, ...actions: string[]];

/** How the page shows one family of algorithms. */
export interface Explainer {
  pseudocode(options: Options, hasRoles: boolean): CodeLine[];
  /** A sentence for each action. */
  sentences: Record<string, (scene: Scene) => string>;
  picture(scene: Scene): Picture;
  /** What a student is asked before a pick. */
  question: string;
  /** At a pick: why `guess`, which is no tie, was not taken. */
  whyNot(scene: Scene, guess: number): string;
}
