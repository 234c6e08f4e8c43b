import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatNumber } from "../../package/core/numbers";
import { runJob } from "../engine/pool";
import { textSource } from "../engine/source";
import { algorithmTitle } from "../explain";
import { Button, NumberField } from "../panels/controls";
import { chooseSource } from "../state/choices";
import { withTask } from "../state/notices";
import { seek } from "../state/playhead";
import type { Run } from "../state/run";
import { showsOptimum } from "../state/ui";

const MOST_CENTERS = 5;

export function BadCase({ run }: { run: Run }): JSX.Element {
  const [n, setN] = useState(9);
  const [seed, setSeed] = useState(1);
  const [status, setStatus] = useState("");
  const k = Math.max(1, Math.min(run.options.k ?? 1, MOST_CENTERS, n - 1));

  async function find(): Promise<void> {
    const options = { ...run.options, k, first: undefined };
    const search = (signal: AbortSignal) => runJob(undefined, signal, (engine) => engine.findBadCase(options, n, seed));
    const { places, radius, optimum } = await withTask("Looking for a bad case", search);
    if (radius <= optimum)
      return setStatus("It was optimal on every instance tried. Try more points, or another seed.");
    const rows = places.flatMap((x, at) => (at % 2 ? [] : [`${x},${places[at + 1]}`]));
    await chooseSource(textSource(`Bad case ${seed}`, ["x,y", ...rows].join("\n")), k);
    seek("end");
    showsOptimum.value = true;
    setStatus(
      `Found radius ${formatNumber(radius)} against an optimum of ${formatNumber(optimum)}: a ratio of ${(radius / optimum).toFixed(3)}.`,
    );
  }
  return (
    <>
      <p>
        Search for a small instance on which {algorithmTitle(run.options)}, with k = {k}, is furthest from the optimum.
      </p>
      <NumberField label="Points" least={2} value={n} onChange={setN} />
      <NumberField label="Search seed" least={0} value={seed} onChange={setSeed} />
      <Button onClick={find}>Find a bad case</Button>
      <p role="status">{status}</p>
    </>
  );
}
