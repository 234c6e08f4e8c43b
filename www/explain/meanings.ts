// What the marks that several families share stand for.

import type { Halos, Meaning } from "../stage/picture";
import type { Bounds } from "./snapshot";

export const MEANS = {
  inHand: { id: "in-hand", text: "in hand", about: "Magenta marks the vertex in hand, and what it reaches." },
  covers: { id: "covers", text: "within a center's reach" },
  link: { id: "link", text: "link", about: "A link joins a candidate to a vertex that it could cover." },
  nearest: { id: "nearest", text: "nearest center", about: "Each vertex takes the colour of its nearest center." },
  radius: {
    id: "radius",
    text: "within the radius",
    about: "Discs of the radius round the centers cover every vertex.",
  },
  worst: {
    id: "worst",
    text: "worst served",
    about: "The worst-served vertex is the farthest from a center. It sets the radius.",
  },
  missed: { id: "missed", text: "missed by these centers" },
  clientOnly: { id: "client-only", text: "client only" },
} satisfies Record<string, Meaning>;

export function inHand(vertex: number | null, meaning: Meaning = MEANS.inHand): Halos {
  return { vertices: vertex === null ? [] : [vertex], tone: "focus", meaning };
}

export function optimumHalos({ lower, upper, centers }: Bounds): Halos {
  const meaning = { id: "optimum", text: lower >= upper ? "optimal center" : "best known center" };
  return { vertices: centers, tone: "optimum", shape: "dashed", meaning };
}
