// The picture of a set of centers: who is served by which, and how far the worst served is.

import type { Assignment } from "../../package/core/types";
import type { Instance } from "../engine/instance";
import { halos, type LegendItem, type Picture, tintFills, tintOf } from "../stage/picture";
import { lengthOf, type Scene } from "./scene";

export function servicePicture(instance: Instance, centers: number[], { nearest, radius }: Assignment): Picture {
  const hasDiscs = instance.geometry === "plane" || instance.geometry === "globe";
  const reach: LegendItem = hasDiscs
    ? ["disc", "muted", "within the radius"]
    : ["line", "muted", "link to nearest center"];
  return {
    centers,
    fills: tintFills(centers, nearest),
    spokes: hasDiscs ? undefined : nearest,
    discs: centers.map((vertex, index) => ({ vertex, radius, tone: "muted", fill: tintOf(index) })),
    legend: [["star", "center", "center"], ["tints", "muted", "nearest center"], reach],
  };
}

/** Adds the line from a vertex, by default the worst served, to its nearest center. */
export function withWorst(
  instance: Instance,
  picture: Picture,
  assignment: Assignment,
  vertex = assignment.worst,
): Picture {
  const [from, distance] = [assignment.nearest[vertex], assignment.distances[vertex]];
  if (from < 0 || distance === 0) return picture;
  return {
    ...picture,
    lines: [...(picture.lines ?? []), { from, to: vertex, tone: "warn", label: lengthOf(instance, distance) }],
    halos: [...(picture.halos ?? []), ...halos([vertex], "warn")],
    legend: [...picture.legend, ["halo", "warn", "worst served"]],
  };
}

export function servedScene({ instance, frame }: Scene): Picture {
  return servicePicture(instance, frame.centers, frame.assignment);
}

/** With α above 1 the radius is not the distance to the nearest center, so no line stands for it. */
export function answerScene(scene: Scene): Picture {
  return scene.alpha > 1 ? servedScene(scene) : withWorst(scene.instance, servedScene(scene), scene.frame.assignment);
}
