// The picture and the sentence for a run as it stands, with the overlays that the user has asked for.

import { explainerOf } from "../explain";
import { halos, type Picture } from "../explain/picture";
import { Scene } from "../explain/scene";
import { qualityOf } from "./quality";
import type { Run, Shot } from "./run";
import { grip, showsOptimum } from "./ui";

const BARE: Picture = { centers: [], legend: [] };
const pictures = new WeakMap<Shot, Picture>();

export function pictureOfShot(shot: Shot): Picture {
  const picture = pictures.get(shot) ?? explainerOf(shot.run.algorithm).picture(new Scene(shot));
  pictures.set(shot, picture);
  return picture;
}

export function pictureOf(run: Run): Picture {
  const shot = run.shot.value;
  const picture = grip.value?.own?.picture ?? (shot ? pictureOfShot(shot) : BARE);
  const marked = grip.value?.marked ?? (showsOptimum.value ? qualityOf(run).centers : []);
  const legend = [...picture.legend];
  if (run.instance.hasRoles) legend.push(["square", "muted", "site only"]);
  if (marked.length > 0) {
    const { lower, upper } = qualityOf(run);
    legend.push(["halo", "optimum", lower >= upper ? "optimal center" : "best known center"]);
  }
  return { ...picture, legend, halos: [...halos(marked, "optimum"), ...(picture.halos ?? [])] };
}
