// The pan and zoom that every stage shares.

import { signal } from "@preact/signals";
import { type Camera, HOME } from "../stage/view";

export const ZOOM_RANGE: [number, number] = [0.5, 2_000];

export class CameraControl {
  readonly current = signal<Camera>(HOME);

  zoomBy(factor: number): void {
    const { zoom, x, y } = this.current.peek();
    const by = Math.max(ZOOM_RANGE[0], Math.min(ZOOM_RANGE[1], zoom * factor)) / zoom;
    this.current.value = { zoom: zoom * by, x: 0.5 - (0.5 - x) * by, y: 0.5 - (0.5 - y) * by };
  }

  readonly fit = (): void => {
    this.current.value = HOME;
  };
}
