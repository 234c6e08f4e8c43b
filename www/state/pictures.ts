// What a run's stage shows as it stands, with the overlays that the user has asked for.

import { openCenters } from "../engine/instance";
import { explainerOf, pictureOfScene } from "../explain";
import { optimumHalos } from "../explain/meanings";
import { Scene } from "../explain/scene";
import type { RunSoFar, Snapshot } from "../explain/snapshot";
import type { CoverTable } from "../stage/cover-table";
import { type Picture, withMarks } from "../stage/picture";
import type { Lab } from "./lab";
import { retouched, retouchedTable } from "./retouch";
import type { Run } from "./run";

/** A layout of more vertices than this says less about who covers whom than a table does. */
const MOST_LAID_OUT = 40;

export function sceneOf({ layout }: Lab, snapshot: Snapshot): Scene {
  return new Scene(snapshot, layout.showsOptimum.value ? snapshot.run.bounds : undefined);
}

/** The snapshot to show, unless the stage is to show the plain instance, or the user's own centers. */
export function shownSnapshot({ selection }: Lab, run: Run): Snapshot<Run> | undefined {
  return run.isAtIntro.value || selection.interaction.value?.own ? undefined : run.snapshot.value;
}

export function showsTable({ layout, selection }: Lab, { algorithm, instance }: RunSoFar): boolean {
  const tool = selection.interaction.value;
  // A table has no room for places, nor rows for every vertex that a tool may point at, and its order is an answer.
  if (!explainerOf(algorithm).table || tool?.drag || tool?.marked || tool?.conceals) return false;
  const isUnreadable = instance.geometry === "layout" && instance.n > MOST_LAID_OUT && !layout.showsOptimum.value;
  return (layout.chosenView.value ?? (isUnreadable ? "table" : "drawing")) === "table";
}

export function contentOf(lab: Lab, run: Run, snapshot: Snapshot | undefined): Picture | CoverTable {
  const [scene, tool] = [snapshot && sceneOf(lab, snapshot), lab.selection.interaction.value];
  const table = scene && showsTable(lab, scene.snapshot.run) && explainerOf(scene.algorithm).table?.(scene);
  const focus = lab.layout.focus.value;
  if (table) return retouchedTable(table, focus);
  const open = openCenters(run.instance, run.options).filter((vertex) => vertex < run.instance.n);
  const whole = { ...(scene ? pictureOfScene(scene) : (tool?.own?.picture ?? { centers: open })), open };
  const picture = retouched(retouched(whole, focus), tool?.conceals);
  const marked = tool?.marked ?? (lab.layout.showsOptimum.value ? run.bounds.centers : []);
  return marked.length === 0
    ? picture
    : withMarks(picture, { halos: [optimumHalos({ ...run.bounds, centers: marked })] });
}
