// What Predict and Beat the algorithm hand in.

import { algorithmTitle } from "../explain";
import type { Work } from "../homework/answers";
import { presentSetup } from "../sharing/bundle";
import { formatLink } from "../sharing/link";
import type { Lab } from "../state/lab";
import type { Run, Target } from "../state/run";
import { sourceName } from "../state/samples";

type Answered = Omit<Work["pages"][number], "link"> & { target: Target };

export async function workOn(
  lab: Lab,
  { repeatingOptions: options, instance }: Run,
  tool: string,
  answered: Answered[],
): Promise<Work> {
  const setup = await presentSetup(lab);
  return {
    title: `${tool}: ${algorithmTitle(options)} on ${sourceName(instance.source)}, k = ${options.k}`,
    pages: answered.map(({ target, ...page }) => ({
      ...page,
      link: formatLink({ ...setup, runs: [{ options, target }] }),
    })),
  };
}
