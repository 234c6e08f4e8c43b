import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { refusal } from "../../package/core/refusal";
import type { Position } from "../../package/core/types";
import { atEvent, clamp, compare, endOf, eventIndex, formatPosition, parsePosition, START } from "../engine/positions";
import { findHit } from "../state/breakpoints";
import { useLab } from "../state/context";
import type { Stop } from "../state/playback";
import type { Run } from "../state/run";
import { Button, Prompt } from "../widgets/controls";
import { useLife } from "../widgets/hooks";
import { BreakpointForm } from "./BreakpointForm";
import { WrongTurn } from "./WrongTurn";

function typedPosition(run: Run, text: string): Position {
  const position = parsePosition(text);
  if (!position) throw refusal(`"${text}" is no position: type round.step.phase, such as 3.5.1`);
  const nearest = clamp(run, position);
  if (compare(nearest, position) !== 0)
    throw refusal(`this run has no position ${text}; the nearest is ${formatPosition(nearest)}`);
  return position;
}

export function Debug({ run }: { run: Run }): JSX.Element {
  const [status, setStatus] = useState("");
  const [
    {
      breakpoints,
      playhead,
      playback: { stopFinder },
    },
    life,
  ] = [useLab(), useLife()];
  const points = breakpoints.all.value;
  const position = run.position.value ?? START;

  async function nextStop(target: Run, from: Position, by: 1 | -1, owner: AbortSignal): Promise<Stop | undefined> {
    const hit = await findHit(
      target,
      points.map(({ point }) => point),
      from,
      by,
      owner,
    );
    return (
      hit && {
        position: hit[0],
        arrive: () => setStatus(`Stopped at ${formatPosition(hit[0])}: ${points[hit[1]].name}`),
      }
    );
  }
  async function resume(by: 1 | -1): Promise<void> {
    const stop = await nextStop(run, position, by, life);
    if (!stop) return setStatus(`No breakpoint is hit ${by > 0 ? "after" : "before"} this.`);
    playhead.seek(stop.position, run);
    stop.arrive();
  }
  useLayoutEffect(() => {
    stopFinder.value =
      points.length > 0 && !run.guest ? (target, from, signal) => nextStop(target, from, 1, signal) : undefined;
    return () => {
      stopFinder.value = undefined;
    };
  }, [points, run.guest]);

  return (
    <>
      <h3>Against the optimum</h3>
      <WrongTurn run={run} />
      <h3>Breakpoints</h3>
      {run.guest ? (
        <p class="quiet">Press a line's number in the script, or F9.</p>
      ) : (
        <>
          <p class="quiet">Press the dot beside a line of the pseudocode, or add a condition.</p>
          <BreakpointForm run={run} />
          <ul class="breakpoints">
            {points.map((point) => (
              <li key={point.name}>
                {point.name}{" "}
                <Button class="link" aria-label={`Remove ${point.name}`} onClick={() => breakpoints.toggle(point)}>
                  Remove
                </Button>
              </li>
            ))}
          </ul>
          <div class="row">
            <Button disabled={points.length === 0} onClick={() => resume(-1)}>
              Continue backward
            </Button>
            <Button disabled={points.length === 0} onClick={() => resume(1)}>
              Continue forward
            </Button>
          </div>
          <p role="status">{status}</p>
        </>
      )}
      <h3>Now at {formatPosition(position)}</h3>
      <Prompt
        label="round.step.phase"
        action="Jump"
        placeholder={formatPosition(position)}
        onSubmit={(text) => playhead.seek(typedPosition(run, text))}
      />
      <label class="field">
        <span>Within this round</span>
        <input
          type="range"
          min={0}
          max={eventIndex(run, endOf(run, position.round))}
          value={eventIndex(run, position)}
          onInput={(event) => playhead.seek(atEvent(run, position.round, event.currentTarget.valueAsNumber))}
        />
      </label>
    </>
  );
}
