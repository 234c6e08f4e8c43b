// The student places the centers.

import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { hasRole, SITE } from "../engine/instance";
import { START } from "../engine/positions";
import { algorithmTitle } from "../explain";
import { lengthOf, nameOf, titleOf } from "../explain/scene";
import { servicePicture, withWorst } from "../explain/service";
import { parseVertex } from "../explain/typed-vertex";
import { capitalize, list } from "../explain/words";
import { useInteraction } from "../player/interaction";
import { useLab } from "../state/context";
import type { Run } from "../state/run";
import { Button, Prompt } from "../widgets/controls";
import { useAnswer } from "../widgets/hooks";

function verdict(run: Run, radius: number, rival: number): string {
  const { lower } = run.bounds;
  const standing = radius < rival ? "You beat it!" : radius === rival ? "A draw." : "It is ahead; move a center.";
  return run.options.radius === undefined && radius <= lower ? `${standing} Yours is optimal.` : standing;
}

export function Beat({ run }: { run: Run }): JSX.Element {
  const { instance } = run;
  const { notices, playhead } = useLab();
  const solution = run.solution.value;
  const k = solution?.k ?? run.options.k ?? 1;
  const [placed, setPlaced] = useState<{ run?: Run; centers: number[] }>({ centers: [] });
  const centers = placed.run?.instance === instance && placed.centers.length <= k ? placed.centers : [];
  const latest = useRef(centers);
  latest.current = centers;
  const assignment = useAnswer(() => run.call("assign", centers, run.options.alpha ?? 1), [run, placed]);

  function toggle(vertex: number): void {
    const others = latest.current.filter((center) => center !== vertex);
    if (others.length < latest.current.length) setPlaced({ run, centers: others });
    else if (!hasRole(instance, vertex, SITE)) notices.show(`${capitalize(titleOf(instance, vertex))} is not a site.`);
    else if (others.length >= k) notices.show(`All ${k} centers are placed. Press one to take it back.`);
    else setPlaced({ run, centers: [...others, vertex] });
  }
  const served = assignment && withWorst(instance, servicePicture(instance, centers, assignment), assignment);
  useInteraction(
    {
      pick: toggle,
      own: { picture: served ?? { centers }, radius: assignment?.radius ?? Number.POSITIVE_INFINITY },
    },
    [assignment, run, k],
  );
  // The end of the run would give its centers away.
  useEffect(() => playhead.seek(START), []);

  return (
    <>
      <p>Press {k} vertices to make them centers; press one again to take it back.</p>
      <Prompt label="Vertex" action="Place or remove" onSubmit={(text) => toggle(parseVertex(instance, text))} />
      <div role="status" class="large">
        <p>
          Your centers: {list(centers, (center) => nameOf(instance, center), 12) || "none"} ({centers.length} of {k})
        </p>
        {assignment && centers.length > 0 && (
          <p>
            Your radius: <strong>{lengthOf(instance, assignment.radius)}</strong>
          </p>
        )}
        {solution && (
          <p>
            {algorithmTitle(run.options)}: <strong>{lengthOf(instance, solution.radius)}</strong>
          </p>
        )}
        {solution && assignment && centers.length === Math.min(k, instance.n) && (
          <p>{verdict(run, assignment.radius, solution.radius)}</p>
        )}
      </div>
      <Button onClick={() => setPlaced({ centers: [] })}>Clear</Button>
    </>
  );
}
