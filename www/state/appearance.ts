// Light or dark, and still or moving.

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { DARK, LIGHT, type Theme } from "../stage/theme";

function mediaSignal(query: string): ReadonlySignal<boolean> {
  const media = matchMedia(query);
  const matches = signal(media.matches);
  media.addEventListener("change", () => {
    matches.value = media.matches;
  });
  return matches;
}

export class Appearance {
  private readonly prefersDark = mediaSignal("(prefers-color-scheme: dark)");
  readonly prefersStillness = mediaSignal("(prefers-reduced-motion: reduce)");
  /** Undefined follows the system. */
  readonly chosenDark = signal<boolean | undefined>(undefined);
  readonly isDark = computed<boolean>(() => this.chosenDark.value ?? this.prefersDark.value);
  readonly theme = computed<Theme>(() => (this.isDark.value ? DARK : LIGHT));
}
