// Presenter mode takes the whole screen, where the browser allows it.

import type { Layout } from "../state/layout";
export function followPresenting({ isPresenting }: Layout): void {
  isPresenting.subscribe((isOn) => {
    // Where full screen is refused or missing, the large type still serves.
    if (isOn) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) void document.exitFullscreen();
  });
  addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement) isPresenting.value = false;
  });
}
