// Every family's explainer, and the names of algorithms and columns.

import type { ColumnName, FamilyName, Options } from "../../package/core/types";
import type { Picture } from "../stage/picture";
import { elimination } from "./elimination";
import { exact } from "./exact";
import type { Explainer, ShownAlgorithm } from "./explainer";
import { gonzalez, greedy } from "./growth";
import { hochbaumShmoys, shmoys } from "./removal";
import type { Scene } from "./scene";
import { tabu, vns, weighting } from "./search";

const EXPLAINERS: { [Family in FamilyName]: Explainer<Family> } = {
  gonzalez,
  greedy,
  shmoys,
  "hochbaum-shmoys": hochbaumShmoys,
  elimination,
  tabu,
  vns,
  weighting,
  exact,
};

export function explainerOf(algorithm: ShownAlgorithm): Explainer<FamilyName> {
  // A run emits only its own family's actions.
  return algorithm.explainer ?? (EXPLAINERS[algorithm.family.name] as Explainer<FamilyName>);
}

export function sentenceOf(scene: Scene): [main: string, aside: string] {
  const sentence = explainerOf(scene.algorithm).sentences[scene.event.action](scene);
  return typeof sentence === "string" ? [sentence, ""] : sentence;
}

export function narrate(scene: Scene): string {
  return sentenceOf(scene).join(" ").trim();
}

export function pictureOfScene(scene: Scene): Picture {
  sentenceOf(scene);
  const picture = explainerOf(scene.algorithm).picture(scene);
  return { ...picture, named: [...scene.named, ...(picture.named ?? [])] };
}

const TITLES: Record<string, string | undefined> = {
  "gonzalez-random": "Gonzalez, random start",
  "gonzalez-1center": "Gonzalez, from the 1-center",
  "gonzalez-plus": "Gonzalez, every start",
  "greedy-random": "Greedy, random start",
  "greedy-1center": "Greedy, from the 1-center",
  "greedy-plus": "Greedy, every start",
  "shmoys-random": "Shmoys, random",
  "shmoys-degree": "Shmoys, by degree",
  "hochbaum-shmoys": "Hochbaum–Shmoys",
  elimination: "Elimination",
  tabu: "Tabu search",
  vns: "Variable neighbourhood",
  weighting: "Vertex weighting",
  exact: "Exact",
  custom: "Your own",
};

export function algorithmTitle({ algorithm, sweep, first }: Pick<Options, "algorithm" | "sweep" | "first">): string {
  if (first !== undefined) return algorithmTitle({ algorithm }).replace("random start", `from vertex ${first + 1}`);
  return (TITLES[algorithm] ?? algorithm) + (sweep === "bisect" && algorithm !== "exact" ? ", by bisection" : "");
}

/** The engine's refusal of an algorithm, with the page's titles for the ids at its start and in its closing list. */
export function withTitles(refusal: string): string {
  const titled = (id: string) => (Object.hasOwn(TITLES, id) ? `“${TITLES[id]}”` : id);
  return refusal.replace(/^[\w-]+(?= has no | takes up to )|(?<=those that [\w ]+: .*)[\w-]+/g, titled);
}

/** Columns that hold a vertex's number. */
export const VERTEX_COLUMNS: ColumnName[] = ["nearest", "removedBy"];

const COLUMN_TITLES: Partial<Record<ColumnName, string>> = {
  removedBy: "remover",
  achieves: "if added",
  result: "if swapped",
};

export function columnTitle(name: ColumnName): string {
  return COLUMN_TITLES[name] ?? name;
}
