// "Check against": a seeded search for an instance on which a script and a built-in differ, shrunk to a few points.

import { seededRandom, upTo } from "../../package/script/problem";
import { Comparison } from "../debugging/comparison";
import { pointsText, textSource } from "../engine/source";
import { algorithmTitle } from "../explain";
import { count } from "../explain/words";
import type { Lab, Opening } from "../state/lab";
import type { Run } from "../state/run";
import { below, MOST_POINTS, scatter, type Tried, type Try, withTrials } from "./trials";

/** The smallest come first, since they are the easiest to understand. */
const SIZES = [3, 4, 5, 6, 7, 8, 10, 12, 16, 22, MOST_POINTS];
const TRIALS_PER_SIZE = 60;
const MOST_CENTERS = 8;

/** Where many sets of centers are as good as each other, only the radius counts. */
function differs({ ours, theirs }: Tried, byRadius: boolean): boolean {
  if (typeof ours === "string") return true;
  if (byRadius) return ours.radius !== theirs.radius;
  return ours.centers.length !== theirs.centers.length || ours.centers.some((each) => !theirs.centers.includes(each));
}

async function findDifference(tryAll: Try, seed: number, byRadius: boolean): Promise<Tried | undefined> {
  const random = seededRandom(seed);
  const isFound = (tried: Tried) => differs(tried, byRadius);
  let found: Tried | undefined;
  for (const n of SIZES) {
    const trials = upTo(TRIALS_PER_SIZE).map(() => ({
      points: scatter(n, random),
      k: 1 + below(random, Math.min(n - 1, MOST_CENTERS)),
    }));
    found = (await tryAll(trials)).find(isFound);
    if (found) break;
  }
  for (let smaller = found; smaller; ) {
    found = smaller;
    const { points, k } = found;
    const fewer = points.map((_, at) => points.toSpliced(at, 1));
    const trials = [k - 1, k].flatMap((each) => fewer.map((rest) => ({ points: rest, k: each })));
    const sensible = [...trials, { points, k: k - 1 }].filter((trial) => trial.k >= 1 && trial.k < trial.points.length);
    smaller = (await tryAll(sensible)).find(isFound);
  }
  return found;
}

/** Opens what it finds, side by side at the first difference. Gives what there is to say. */
export async function checkAgainst(lab: Lab, run: Run, algorithm: string, seed: number): Promise<string> {
  const { variants, family } = lab.algorithmOf(algorithm);
  const { code, sweep } = run.options;
  const own = { algorithm: run.algorithm.id, code, sweep, seed: run.options.seed };
  const rivalOf = (first: number | undefined) => ({
    algorithm,
    first: variants.includes("first") ? first : undefined,
    sweep: family.kind === "sweep" ? sweep : undefined,
  });
  const byRadius = family.kind === "search" || family.kind === "proof";
  const title = algorithmTitle({ algorithm });
  let found: Tried | undefined;
  async function prepare(signal: AbortSignal): Promise<Opening | undefined> {
    found = await withTrials(lab.pool, own, rivalOf, signal, (tryAll) => findDifference(tryAll, seed, byRadius));
    if (!found) return undefined;
    const { points, k, rival } = found;
    const source = textSource(`Difference ${seed}`, pointsText(points.flat()));
    const onOpen = () => {
      lab.leadIndex.value = 0;
    };
    return { source, options: () => [{ ...own, k }, rival], targets: ["end", "end"], onOpen };
  }
  await lab.load(`Checking against ${title}`, prepare, run.signal);
  if (!found) {
    const tried = `${SIZES.length * TRIALS_PER_SIZE} instances of ${SIZES[0]} to ${MOST_POINTS} points`;
    return `The same ${byRadius ? "radius" : "centers"} as ${title}, on ${tried}.`;
  }
  const where = `on these ${count(found.points.length, "point")}, with k = ${found.k}`;
  if (typeof found.ours === "string") return `The script fails ${where}.`;
  await lab.feature(Comparison).jumpToDifference();
  return `They differ ${where}.`;
}
