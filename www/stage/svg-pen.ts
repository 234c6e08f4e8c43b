import { pathRound } from "d3-path";
import { circle, FONT, type Lettering, type Paint, type Path, type Pen, type Speck } from "./pen";
import type { View } from "./view";

const SVG = "http://www.w3.org/2000/svg";
/** A smaller speck is a square, which takes a third of the markup. */
const LEAST_ROUND_RADIUS = 1.4;

/** Builds elements rather than markup, so that a label can only ever be text. */
export class SvgPen implements Pen {
  private readonly root = document.createElementNS(SVG, "svg");

  constructor(width: number, height: number) {
    const attributes = {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": FONT,
      "font-weight": 600,
      "text-anchor": "middle",
      "stroke-linejoin": "round",
    };
    for (const [name, value] of Object.entries(attributes)) this.root.setAttribute(name, String(value));
  }

  private add(tag: string, attributes: Record<string, string | number | undefined>): Element {
    const element = this.root.appendChild(document.createElementNS(SVG, tag));
    for (const [name, value] of Object.entries(attributes))
      if (value !== undefined) element.setAttribute(name, String(value));
    return element;
  }

  shape({ fill = "none", stroke, width, dash, alpha }: Paint, trace: (path: Path) => void): void {
    const path = pathRound(2);
    trace(path);
    const d = path.toString();
    if (d)
      this.add("path", { d, fill, stroke, "stroke-width": width, "stroke-dasharray": dash?.join(" "), opacity: alpha });
  }

  text(text: string, x: number, y: number, { size, fill, halo, alpha }: Lettering): void {
    const outline = halo ? { stroke: halo, "stroke-width": size / 3.5, "paint-order": "stroke" } : {};
    const element = this.add("text", {
      x: x.toFixed(1),
      y: (y + size * 0.35).toFixed(1),
      "font-size": Math.round(size),
      fill,
      opacity: alpha,
      ...outline,
    });
    // XML forbids control characters, even escaped.
    element.textContent = text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ");
  }

  specks(view: View, kinds: Uint8Array, specks: Speck[]): void {
    for (const [kind, speck] of specks.entries()) {
      const { radius } = speck;
      this.shape(speck, (path) => {
        for (const vertex of kinds.keys()) {
          if (kinds[vertex] !== kind || !view.shows(vertex)) continue;
          if (radius >= LEAST_ROUND_RADIUS) circle(path, view.x(vertex), view.y(vertex), radius);
          else path.rect(view.x(vertex) - radius, view.y(vertex) - radius, 2 * radius, 2 * radius);
        }
      });
    }
  }

  toString(): string {
    return new XMLSerializer().serializeToString(this.root);
  }
}
