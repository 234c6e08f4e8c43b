// The picture of a run as it stands, with the overlays that the user has asked for.

import { explainerOf } from "../explain";
import { Scene } from "../explain/scene";
import type { Snapshot } from "../explain/snapshot";
import { halos, type Picture } from "../stage/picture";
import type { Lab } from "./lab";
import type { Run } from "./run";

const BARE: Picture = { centers: [], legend: [] };

export function pictureOfSnapshot(snapshot: Snapshot): Picture {
  return explainerOf(snapshot.run.algorithm).picture(new Scene(snapshot));
}

export function pictureOf({ selection, layout }: Lab, run: Run): Picture {
  const [snapshot, tool] = [run.snapshot.value, selection.interaction.value];
  const picture = tool?.own?.picture ?? (snapshot ? pictureOfSnapshot(snapshot) : BARE);
  const marked = tool?.marked ?? (layout.showsOptimum.value ? run.bounds.centers : []);
  const legend = [...picture.legend];
  if (run.instance.hasRoles) legend.push(["square", "muted", "site only"]);
  if (marked.length > 0) {
    const { lower, upper } = run.bounds;
    legend.push(["halo", "optimum", lower >= upper ? "optimal center" : "best known center"]);
  }
  return { ...picture, legend, halos: [...halos(marked, "optimum"), ...(picture.halos ?? [])] };
}
