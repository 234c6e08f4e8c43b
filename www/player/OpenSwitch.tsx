import type { JSX } from "preact";
import { hasRole, SITE } from "../engine/instance";
import { toggleOpen } from "../state/choices";
import { useLab } from "../state/context";
import type { Run } from "../state/run";
import { Check } from "../widgets/controls";

/** Makes a site a center that exists already, or takes that back. */
export function OpenSwitch({ run: { instance, options }, vertex }: { run: Run; vertex: number }): JSX.Element | null {
  const lab = useLab();
  if (!hasRole(instance, vertex, SITE)) return null;
  if (instance.open.includes(vertex)) return <p class="quiet">The file marks it as an open center.</p>;
  return (
    <Check
      label="Open already"
      isOn={options.open?.includes(vertex) ?? false}
      onChange={() => toggleOpen(lab, instance, vertex)}
    />
  );
}
