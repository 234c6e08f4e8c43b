import type { Box, Lettering, Paint, Path, Pen, Speck } from "./pen";
import { SpeckLayer } from "./speck-layer";
import { fontOf } from "./text";
import type { View } from "./view";

export class CanvasPen implements Pen {
  readonly context: CanvasRenderingContext2D;
  private density = 1;
  private font = "";
  private layer?: SpeckLayer;

  constructor(readonly canvas: HTMLCanvasElement = document.createElement("canvas")) {
    this.context = canvas.getContext("2d") as CanvasRenderingContext2D;
  }

  /** Sizes are in CSS pixels, of which each has `density` real ones a side. */
  resize(width: number, height: number, density: number): void {
    const [across, down] = [width, height].map((size) => Math.max(1, Math.round(size * density)));
    if (this.canvas.width !== across || this.canvas.height !== down)
      Object.assign(this.canvas, { width: across, height: down });
    [this.density, this.font] = [density, ""];
    this.context.setTransform(density, 0, 0, density, 0, 0);
    Object.assign(this.context, { lineJoin: "round", textBaseline: "alphabetic" });
  }

  stamp(layer: HTMLCanvasElement): void {
    this.context.globalAlpha = 1;
    this.context.drawImage(layer, 0, 0, layer.width / this.density, layer.height / this.density);
  }

  shape({ fill, stroke, width = 1, dash = [], alpha = 1 }: Paint, trace: (path: Path) => void): void {
    const { context } = this;
    context.globalAlpha = alpha;
    context.beginPath();
    trace(context);
    if (fill) {
      context.fillStyle = fill;
      context.fill();
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.lineWidth = width;
      context.setLineDash(dash);
      context.stroke();
    }
  }

  within({ x, y, width, height }: Box, draw: () => void): void {
    const { context } = this;
    context.save();
    context.translate(x, y);
    context.beginPath();
    context.rect(0, 0, width, height);
    context.clip();
    draw();
    context.restore();
    this.font = "";
  }

  text(text: string, x: number, y: number, { size, fill, halo, alpha = 1, align, isTurned, isLight }: Lettering): void {
    const { context } = this;
    const font = fontOf(size, isLight);
    // Setting a font is slow, even to what it was.
    if (font !== this.font) [context.font, this.font] = [font, font];
    context.globalAlpha = alpha;
    context.fillStyle = fill;
    context.textAlign = align ?? "center";
    if (isTurned) {
      context.save();
      context.transform(0, -1, 1, 0, x - y, x + y);
    }
    if (halo) {
      Object.assign(context, { strokeStyle: halo, lineWidth: size / 3.5 }).setLineDash([]);
      context.strokeText(text, x, y + size * 0.35);
    }
    context.fillText(text, x, y + size * 0.35);
    if (isTurned) context.restore();
  }

  specks(view: View, kinds: Uint8Array, specks: Speck[]): void {
    this.layer ??= new SpeckLayer();
    this.stamp(this.layer.draw(view, this.density, kinds, specks));
  }
}
