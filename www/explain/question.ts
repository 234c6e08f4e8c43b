import type { Options } from "../../package/core/types";
import type { Instance } from "../engine/instance";
import { lengthOf } from "./scene";
import { count } from "./words";
/** The problem, as it is put before a run begins. */
export function questionOf(instance: Instance, { k = 1, alpha = 1, radius }: Options): string {
  const [sites, client] = instance.hasRoles
    ? ["the sites", "client"]
    : [`these ${count(instance.n, "place")}`, "place"];
  const served = alpha > 1 ? `${alpha} of them` : k === 1 && radius === undefined ? "it" : "one";
  if (radius !== undefined)
    return `How few of ${sites} can be centers, so that the farthest ${client} is within ${lengthOf(instance, radius)} of ${served}?`;
  return `Which ${k === 1 ? "one" : k} of ${sites} should be ${k === 1 ? "the center" : "centers"}, so that the farthest ${client} is as near as possible to ${served}?`;
}
