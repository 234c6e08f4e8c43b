import type { JSX } from "preact";
import { compare, START } from "../engine/positions";
import { narrate } from "../explain";
import { Scene } from "../explain/scene";
import { capitalize } from "../explain/words";
import { changeOptions } from "../state/choices";
import { useLab } from "../state/context";
import type { Run } from "../state/run";
import { Button } from "../widgets/controls";

/** Sentences that pass faster than this are not read out. */
const ANNOUNCED_SECONDS = 0.8;

function Trouble({ run }: { run: Run }): JSX.Element | null {
  const lab = useLab();
  const { options, algorithm } = run;
  const side = lab.runs.value.indexOf(run);
  const hasFailed = run.status.value === "failed";
  if (hasFailed || run.status.value === "cancelled") {
    return (
      <p class="warning" role={hasFailed ? "alert" : undefined}>
        {hasFailed ? capitalize(run.trouble.value) : "Cancelled, so there is no answer."}{" "}
        <Button onClick={() => changeOptions(lab, side, {})}>Solve again</Button>
      </p>
    );
  }
  if (run.status.value !== "refused") return null;
  const isPlain = (options.alpha ?? 1) === 1 && options.radius === undefined;
  return (
    <p class="warning" role="alert">
      This cannot run: {run.trouble.value}{" "}
      {!isPlain && !algorithm.variants.includes("radius") && (
        <Button onClick={() => changeOptions(lab, side, { alpha: undefined, radius: undefined })}>
          Solve the plain problem
        </Button>
      )}
    </p>
  );
}

export function Narration({ run }: { run: Run }): JSX.Element {
  const snapshot = run.snapshot.value;
  const { selection, playback } = useLab();
  if (selection.interaction.value?.own)
    return (
      <section class="narration" aria-label="Narration">
        Your turn: the picture shows the centers that you place.
      </section>
    );
  const isStart = snapshot && compare(snapshot.frame.position, START) === 0;
  return (
    <section
      class="narration"
      aria-label="Narration"
      aria-live={playback.dwellSeconds.value < ANNOUNCED_SECONDS ? "off" : "polite"}
      aria-atomic="true"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be in reach of the keyboard
      tabIndex={0}
    >
      <Trouble run={run} />
      {snapshot ? (
        <p>{capitalize(narrate(new Scene(snapshot)))}</p>
      ) : (
        run.status.value === "solving" && <p>Solving the first round…</p>
      )}
      {isStart && <p class="hint">Press Play to watch, or › to go a phase at a time.</p>}
    </section>
  );
}
