import { useLayoutEffect } from "preact/hooks";
import { useLab } from "../state/context";
import type { Interaction } from "../state/selection";

/** Gives a tool the stage for as long as it is open. */
export function useInteraction(wanted: Interaction, inputs: unknown[]): void {
  const { interaction } = useLab().selection;
  useLayoutEffect(() => {
    interaction.value = wanted;
    return () => {
      if (interaction.peek() === wanted) interaction.value = undefined;
    };
  }, inputs);
}
