// Keeps one canvas showing the latest picture, at the display's pace.

import { CanvasPen } from "./canvas-pen";
import { drawBackdrop, drawPicture } from "./draw";
import { Motion } from "./motion";
import { circle } from "./pen";
import type { Picture } from "./picture";
import type { Theme } from "./theme";
import type { View } from "./view";

/** Above this, a picture takes too long to draw many times over. */
const MOST_VERTICES_IN_MOTION = 3_000;

export interface Viewing {
  view: View;
  theme: Theme;
  /** Hovered and selected. */
  pointed: number[];
}

export class Painter {
  private readonly pen: CanvasPen;
  private readonly backdrop = new CanvasPen();
  private backdropOf: unknown[] = [];
  private motion: Motion | undefined;
  private viewing: Viewing | undefined;
  private request: number | undefined;

  constructor(canvas: HTMLCanvasElement) {
    this.pen = new CanvasPen(canvas);
  }

  show(picture: Picture, viewing: Viewing, milliseconds: number): void {
    const isMoving =
      viewing.view.ground === this.viewing?.view.ground && viewing.view.ground.vertices.n <= MOST_VERTICES_IN_MOTION;
    if (picture !== this.motion?.picture) this.motion = new Motion(picture, isMoving ? milliseconds : 0, this.motion);
    this.viewing = viewing;
    this.request ??= requestAnimationFrame(this.paint);
  }

  private readonly paint = (): void => {
    this.request = undefined;
    if (!this.motion || !this.viewing) return;
    const { view, theme, pointed } = this.viewing;
    const instance = view.ground.vertices;
    const { edges } = this.motion.picture;
    const backdropOf = [view, theme, instance, edges, devicePixelRatio];
    if (backdropOf.some((part, index) => part !== this.backdropOf[index])) {
      for (const pen of [this.pen, this.backdrop]) pen.resize(view.width, view.height, devicePixelRatio);
      drawBackdrop({ pen: this.backdrop, view, theme, instance }, edges);
      this.backdropOf = backdropOf;
    }
    this.motion.advance(performance.now());
    this.pen.stamp(this.backdrop.canvas);
    drawPicture({ pen: this.pen, view, theme, instance }, this.motion);
    this.pen.shape({ stroke: theme.ink, width: 2, dash: [2, 3] }, (path) => {
      for (const vertex of pointed) circle(path, view.x(vertex), view.y(vertex), view.size * 1.45 + 6);
    });
    if (this.motion.progress < 1) this.request = requestAnimationFrame(this.paint);
  };
}
