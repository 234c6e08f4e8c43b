import { FONT, type Lettering, type Paint, type Path, type Pen } from "./pen";
import type { View } from "./view";

/** "#rrggbb" as an opaque pixel. */
function pixelOf(colour: string): number {
  const bytes = Uint8Array.from([1, 3, 5], (at) => Number.parseInt(colour.slice(at, at + 2), 16));
  return new Uint32Array(Uint8Array.of(...bytes, 255).buffer)[0];
}

export class CanvasPen implements Pen {
  readonly context: CanvasRenderingContext2D;
  private density = 1;
  private layer?: { canvas: HTMLCanvasElement; image: ImageData };

  constructor(readonly canvas: HTMLCanvasElement = document.createElement("canvas")) {
    this.context = canvas.getContext("2d") as CanvasRenderingContext2D;
  }

  /** Sizes are in CSS pixels, of which each has `density` real ones a side. */
  resize(width: number, height: number, density: number): void {
    const [across, down] = [width, height].map((size) => Math.max(1, Math.round(size * density)));
    if (this.canvas.width !== across || this.canvas.height !== down)
      Object.assign(this.canvas, { width: across, height: down });
    this.density = density;
    this.context.setTransform(density, 0, 0, density, 0, 0);
    Object.assign(this.context, { lineJoin: "round", textAlign: "center", textBaseline: "alphabetic" });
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

  text(text: string, x: number, y: number, { size, fill, halo, alpha = 1 }: Lettering): void {
    const { context } = this;
    Object.assign(context, { globalAlpha: alpha, font: `600 ${Math.round(size)}px ${FONT}`, fillStyle: fill });
    if (halo) {
      Object.assign(context, { strokeStyle: halo, lineWidth: size / 3.5 }).setLineDash([]);
      context.strokeText(text, x, y + size * 0.35);
    }
    context.fillText(text, x, y + size * 0.35);
  }

  specks(view: View, fills: Uint8Array, colours: string[]): void {
    const { width, height } = this.canvas;
    if (this.layer?.image.width !== width || this.layer.image.height !== height) {
      this.layer = {
        canvas: Object.assign(document.createElement("canvas"), { width, height }),
        image: new ImageData(width, height),
      };
    }
    const pixels = new Uint32Array(this.layer.image.data.buffer).fill(0);
    const palette = Uint32Array.from(colours, pixelOf);
    const side = Math.max(1, Math.round(1.7 * view.size * this.density));
    for (let vertex = 0; vertex < fills.length; vertex++) {
      const x = Math.round(view.x(vertex) * this.density - side / 2);
      const y = Math.round(view.y(vertex) * this.density - side / 2);
      if (!(x >= 0 && y >= 0 && x + side <= width && y + side <= height)) continue;
      for (let row = y; row < y + side; row++) {
        for (let column = x; column < x + side; column++) pixels[row * width + column] = palette[fills[vertex]];
      }
    }
    this.layer.canvas.getContext("2d")?.putImageData(this.layer.image, 0, 0);
    this.stamp(this.layer.canvas);
  }
}
