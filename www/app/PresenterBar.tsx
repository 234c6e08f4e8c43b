// The presenter's choice of panels, and the way out.

import type { JSX } from "preact";
import { useLab } from "../state/context";
import { PART_TITLES, PARTS } from "../state/layout";
import { Button, Check, setting } from "../widgets/controls";

export function PresenterBar(): JSX.Element {
  const { layout } = useLab();
  const { presented, isPresenting } = layout;
  return (
    <div class="presenter-bar">
      <details>
        <summary class="button">Panels</summary>
        <fieldset aria-label="Panels">
          {PARTS.map((part) => (
            <Check
              key={part}
              label={PART_TITLES[part]}
              isOn={layout.shows(part)}
              onChange={(isOn) => {
                presented.value = { ...presented.peek(), [part]: isOn };
              }}
            />
          ))}
        </fieldset>
      </details>
      <Button onClick={setting(isPresenting, false)}>Leave presenter mode</Button>
    </div>
  );
}
