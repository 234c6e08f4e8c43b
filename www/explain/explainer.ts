import type { Action, ActionsOf, Algorithm, FamilyName, Options } from "../../package/core/types";
import type { Picture } from "../stage/picture";
import type { Scene } from "./scene";

/** A line of pseudocode: its depth, its text, and the actions that light it. */
export type CodeLine = [depth: number, text: string, ...actions: Action[]];

export type Sentences<Told extends Action> = Record<Told, (scene: Scene) => string>;

export interface RunRequest {
  algorithm: Algorithm;
  options: Options;
  instance: { hasRoles: boolean };
}

/** How the page shows one family of algorithms. The compiler holds it to the actions that Rust declares. */
export interface Explainer<Family extends FamilyName> {
  pseudocode(request: RunRequest): CodeLine[];
  sentences: Sentences<ActionsOf[Family]>;
  picture(scene: Scene): Picture;
  /** What a student is asked before a pick. */
  question: string;
  /** At a pick: why `guess`, which is no tie, was not taken. */
  whyNot(scene: Scene, guess: number): string;
}
