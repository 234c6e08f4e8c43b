// Light or dark, and still or moving.

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { DARK, LIGHT, type Theme } from "../stage/theme";
import { recall, remember } from "./remembered";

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
  private readonly chosenDark = signal([true, false].find((choice) => choice === recall("dark")));
  readonly isDark = computed<boolean>(() => this.chosenDark.value ?? this.prefersDark.value);
  readonly theme = computed<Theme>(() => (this.isDark.value ? DARK : LIGHT));

  readonly chooseDark = (isDark: boolean): void => {
    this.chosenDark.value = isDark;
    remember("dark", isDark);
  };
}
