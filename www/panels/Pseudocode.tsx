import type { JSX } from "preact";
import { algorithmTitle, explainerOf } from "../explain";
import { breakpoints, toggleBreakpoint } from "../state/breakpoints";
import type { Run } from "../state/run";
import { panel } from "../state/ui";
import { Button } from "./controls";

export function Pseudocode({ run }: { run: Run }): JSX.Element {
  const action = run.shot.value?.frame.event.action ?? "";
  const lines = explainerOf(run.algorithm).pseudocode(run.options, run.instance.hasRoles);
  return (
    <section class="pseudocode" aria-label="Pseudocode">
      <h2>{algorithmTitle(run.options)}</h2>
      <ol>
        {lines.map(([depth, text, ...actions], index) => {
          const name = `line: ${text}`;
          const isSet = breakpoints.value.some((point) => point.name === name);
          return (
            <li key={text} aria-current={actions.includes(action) ? "step" : undefined}>
              {panel.value === "debug" && actions.length > 0 ? (
                <Button
                  class="gutter"
                  aria-label={`Break on line ${index + 1}`}
                  aria-pressed={isSet}
                  onClick={() => toggleBreakpoint({ name, point: { line: actions } })}
                />
              ) : (
                <span class="gutter" />
              )}
              <span style={{ paddingLeft: `${depth * 0.9}em` }}>{text}</span>
            </li>
          );
        })}
      </ol>
    </section>
  );
}
