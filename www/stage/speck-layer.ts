// Many small vertices, copied pixel by pixel. Without a GPU, tracing a thousand circles takes most of a frame.

import { circle, type Speck } from "./pen";
import type { View } from "./view";

/** Up to this width in real pixels, a solid square is crisper than a disc. */
const WIDEST_SQUARE = 2;

interface Sprite {
  side: number;
  pixels: Uint32Array;
}

function sideOf(speck: Speck, density: number): number {
  const squareSide = Math.max(1, Math.round(1.7 * (speck.at(-1)?.radius ?? 0) * density));
  if (speck.length === 1 && squareSide <= WIDEST_SQUARE) return squareSide;
  return Math.ceil(Math.max(0, ...speck.map(({ radius, width = 1 }) => 2 * radius + width)) * density) | 1;
}

function spriteOf(speck: Speck, density: number): Sprite {
  const side = sideOf(speck, density);
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  const context = canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
  for (const { radius, fill, stroke, width = 1, alpha = 1 } of speck) {
    Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth: width * density, globalAlpha: alpha });
    context.beginPath();
    if (side <= WIDEST_SQUARE) context.rect(0, 0, side, side);
    else circle(context, side / 2, side / 2, radius * density);
    if (fill) context.fill();
    if (stroke && side > WIDEST_SQUARE) context.stroke();
  }
  return { side, pixels: new Uint32Array(context.getImageData(0, 0, side, side).data.buffer) };
}

/** Each vertex's pixel, or -1 if it lies within `margin` of the edge, or beyond. */
function spotsOf(view: View, density: number, { width, height }: ImageData, margin: number): Int32Array {
  const spots = new Int32Array(view.ground.points.length / 2);
  for (let vertex = 0; vertex < spots.length; vertex++) {
    const x = Math.floor(view.x(vertex) * density);
    const y = Math.floor(view.y(vertex) * density);
    spots[vertex] = x >= margin && y >= margin && x < width - margin && y < height - margin ? y * width + x : -1;
  }
  return spots;
}

function copySprite({ side, pixels }: Sprite, layer: Uint32Array, width: number, spot: number): void {
  const corner = spot - (side >> 1) * (width + 1);
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const at = corner + row * width + column;
      const pixel = pixels[row * side + column];
      // Where specks overlap, the more opaque pixel stays.
      if (pixel >>> 24 === 255 || pixel >>> 24 > layer[at] >>> 24) layer[at] = pixel;
    }
  }
}

export class SpeckLayer {
  private readonly canvas = document.createElement("canvas");
  private image = new ImageData(1, 1);
  private sprites: Sprite[] = [];
  private spots: Int32Array = new Int32Array();
  private prepared: { view?: View; specks?: Speck[]; density?: number } = {};

  draw(view: View, density: number, kinds: Uint8Array, specks: Speck[]): HTMLCanvasElement {
    this.prepare(view, density, specks);
    const { image, sprites, spots } = this;
    const [layer, width] = [new Uint32Array(image.data.buffer).fill(0), image.width];
    for (let vertex = 0; vertex < spots.length; vertex++) {
      if (spots[vertex] < 0) continue;
      const kind = kinds[vertex];
      sprites[kind] ??= spriteOf(specks[kind], density);
      const sprite = sprites[kind];
      if (sprite.side === 1) layer[spots[vertex]] = sprite.pixels[0];
      else copySprite(sprite, layer, width, spots[vertex]);
    }
    this.canvas.getContext("2d")?.putImageData(image, 0, 0);
    return this.canvas;
  }

  private prepare(view: View, density: number, specks: Speck[]): void {
    if (view === this.prepared.view && specks === this.prepared.specks && density === this.prepared.density) return;
    const [width, height] = [view.width, view.height].map((size) => Math.max(1, Math.round(size * density)));
    if (this.image.width !== width || this.image.height !== height) {
      this.image = new ImageData(width, height);
      Object.assign(this.canvas, { width, height });
    }
    this.sprites = [];
    this.spots = spotsOf(view, density, this.image, Math.max(...specks.map((speck) => sideOf(speck, density) >> 1)));
    this.prepared = { view, specks, density };
  }
}
