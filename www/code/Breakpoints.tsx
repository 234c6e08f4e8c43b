// The lines that a script stops at, each with its condition.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useLab } from "../state/context";
import type { Run } from "../state/run";
import { Button } from "../widgets/controls";
import type { ScriptDriver } from "./driver";
import { Scripts } from "./scripts";

export function Breakpoints({ run, driver }: { run: Run; driver: ScriptDriver | undefined }): JSX.Element | null {
  const lab = useLab();
  const { playhead, playback, layout } = lab;
  const { breakpoints } = lab.feature(Scripts);
  const [points, panel] = [breakpoints.value, layout.panel.value];
  const sought = { kind: "breakpoint", points } as const;
  const [status, setStatus] = useState("");
  useEffect(() => {
    setStatus("");
    if (!driver || points.length === 0 || panel === "predict") return;
    const finder: typeof playback.stopFinder.value = async (target, from, signal) => {
      const position = target === run ? await driver.find(sought, from, 1, signal) : undefined;
      return position && { position, arrive: () => setStatus("Stopped at a breakpoint.") };
    };
    playback.stopFinder.value = finder;
    return () => {
      if (playback.stopFinder.peek() === finder) playback.stopFinder.value = undefined;
    };
  }, [driver, points, panel]);
  if (points.length === 0) return null;

  const resume = (by: 1 | -1) =>
    playhead.travel(run, async (from) => {
      const hit = await driver?.find(sought, from, by);
      setStatus(hit ? "" : `No breakpoint is hit ${by > 0 ? "after" : "before"} this.`);
      return hit;
    });
  const change = (line: number, condition: string | undefined) => {
    breakpoints.value = points.flatMap((point) =>
      point.line !== line ? [point] : condition === undefined ? [] : [{ line, condition }],
    );
  };
  return (
    <div class="stops">
      {points.map(({ line, condition }) => (
        <div class="row" key={line}>
          <label>
            Stop on line {line} if{" "}
            <input
              value={condition}
              placeholder="always"
              autocapitalize="off"
              spellcheck={false}
              onInput={(event) => change(line, event.currentTarget.value)}
            />
          </label>
          <Button
            class="link"
            aria-label={`Remove the breakpoint on line ${line}`}
            onClick={() => change(line, undefined)}
          >
            Remove
          </Button>
        </div>
      ))}
      <div class="row">
        <Button disabled={!driver} onClick={() => resume(-1)}>
          Continue backward
        </Button>
        <Button disabled={!driver} onClick={() => resume(1)}>
          Continue forward
        </Button>
        <span role="status">{status}</span>
      </div>
    </div>
  );
}
