import type { JSX } from "preact";
import { compare, START } from "../engine/positions";
import { narrate } from "../explain";
import { Scene } from "../explain/scene";
import { capitalize } from "../explain/words";
import { changeOptions } from "../state/choices";
import { runs } from "../state/lab";
import { dwellSeconds } from "../state/playback";
import type { Run } from "../state/run";
import { grip } from "../state/ui";
import { Button } from "./controls";

/** Sentences that pass faster than this are not read out. */
const ANNOUNCED_SECONDS = 0.8;

function Trouble({ run }: { run: Run }): JSX.Element | null {
  const { options, algorithm } = run;
  const side = runs.value.indexOf(run);
  if (run.status.value === "cancelled") {
    return (
      <p class="warning">
        Cancelled, so there is no answer. <Button onClick={() => changeOptions(side, {})}>Solve again</Button>
      </p>
    );
  }
  if (run.status.value !== "refused") return null;
  const isPlain = (options.alpha ?? 1) === 1 && options.radius === undefined;
  return (
    <p class="warning" role="alert">
      This cannot run: {run.refusal.value}{" "}
      {!isPlain && !algorithm.variants.includes("radius") && (
        <Button onClick={() => changeOptions(side, { alpha: undefined, radius: undefined })}>
          Solve the plain problem
        </Button>
      )}
    </p>
  );
}

export function Narration({ run }: { run: Run }): JSX.Element {
  const shot = run.shot.value;
  if (grip.value?.own)
    return (
      <section class="narration" aria-label="Narration">
        Your turn: the picture shows the centers that you place.
      </section>
    );
  const isStart = shot && compare(shot.frame.position, START) === 0;
  return (
    <section
      class="narration"
      aria-label="Narration"
      aria-live={dwellSeconds.value < ANNOUNCED_SECONDS ? "off" : "polite"}
      aria-atomic="true"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be in reach of the keyboard
      tabIndex={0}
    >
      <Trouble run={run} />
      {shot ? (
        <p>{capitalize(narrate(new Scene(shot)))}</p>
      ) : (
        run.status.value === "solving" && <p>Solving the first round…</p>
      )}
      {isStart && <p class="hint">Press Play to watch, or › to go a phase at a time.</p>}
    </section>
  );
}
