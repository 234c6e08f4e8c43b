// Many small vertices, copied pixel by pixel. Without a GPU, tracing a thousand circles takes most of a frame.

import { circle, type Speck } from "./pen";
import type { View } from "./view";

/** Up to this width in real pixels, a solid square is crisper than a disc. */
const WIDEST_SQUARE = 2;

interface Sprite {
  side: number;
  pixels: Uint32Array;
}

function spriteOf({ radius, fill = "", stroke, width = 1 }: Speck, density: number): Sprite {
  const squareSide = Math.max(1, Math.round(1.7 * radius * density));
  const side = squareSide <= WIDEST_SQUARE ? squareSide : Math.ceil((2 * radius + width) * density);
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  const context = canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
  Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth: width * density });
  if (side <= WIDEST_SQUARE) context.rect(0, 0, side, side);
  else circle(context, side / 2, side / 2, radius * density);
  context.fill();
  if (stroke && side > WIDEST_SQUARE) context.stroke();
  return { side, pixels: new Uint32Array(context.getImageData(0, 0, side, side).data.buffer) };
}

export class SpeckLayer {
  private readonly canvas = document.createElement("canvas");
  private image = new ImageData(1, 1);
  private sprites: Sprite[] = [];
  private spritesOf = "";

  draw(view: View, density: number, kinds: Uint8Array, specks: Speck[]): HTMLCanvasElement {
    const [width, height] = [view.width, view.height].map((size) => Math.max(1, Math.round(size * density)));
    if (this.image.width !== width || this.image.height !== height) {
      this.image = new ImageData(width, height);
      Object.assign(this.canvas, { width, height });
    }
    const spritesOf = JSON.stringify([specks, density]);
    if (spritesOf !== this.spritesOf) this.sprites = specks.map((speck) => spriteOf(speck, density));
    this.spritesOf = spritesOf;

    const layer = new Uint32Array(this.image.data.buffer).fill(0);
    const { points } = view.ground;
    const [left, top, scale] = [view.toX(0) * density, view.toY(0) * density, view.scale * density];
    for (let vertex = 0; vertex < kinds.length; vertex++) {
      const { side, pixels } = this.sprites[kinds[vertex]];
      const x = left + points[2 * vertex] * scale - side / 2 + 0.5;
      const y = top - points[2 * vertex + 1] * scale - side / 2 + 0.5;
      if (!(x >= 0 && y >= 0 && x + side <= width && y + side <= height)) continue;
      const corner = (y | 0) * width + (x | 0);
      for (let row = 0; row < side; row++) {
        for (let column = 0; column < side; column++) {
          // Where specks overlap, the more opaque pixel stays.
          const at = corner + row * width + column;
          const pixel = pixels[row * side + column];
          if (pixel >>> 24 >= layer[at] >>> 24) layer[at] = pixel;
        }
      }
    }
    this.canvas.getContext("2d")?.putImageData(this.image, 0, 0);
    return this.canvas;
  }
}
