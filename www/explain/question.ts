import type { Options } from "../../package/core/types";
import { type Instance, isMutual, openCenters } from "../engine/instance";
import { lengthOf } from "./scene";
import { count } from "./words";
/** The problem, as it is put before a run begins. */
export function questionOf(instance: Instance, options: Options): string {
  const { k = 1, alpha = 1, radius } = options;
  const [sites, client] = instance.hasRoles
    ? [`the ${count(instance.sites, "site")}`, "client"]
    : [`these ${count(instance.n, "place")}`, "place"];
  const served = alpha > 1 ? `${alpha} of them` : k === 1 && radius === undefined ? "it" : "one";
  const open = openCenters(instance, options).length;
  const given = open > 0 ? ` ${open} ${open === 1 ? "is" : "are"} open already.` : "";
  const isCost = !isMutual(instance);
  if (radius !== undefined) {
    const aim = isCost
      ? `no ${client} costs more than ${lengthOf(instance, radius)} to serve`
      : `the farthest ${client} is within ${lengthOf(instance, radius)} of ${served}`;
    return `How few of ${sites} can be centers, so that ${aim}?${given}`;
  }
  const aim = isCost
    ? `the costliest ${client} to serve costs as little as possible`
    : `the farthest ${client} is as near as possible to ${served}`;
  return `Which ${k === 1 ? "one" : k} of ${sites} should be ${k === 1 ? "the center" : "centers"}, so that ${aim}?${given}`;
}
