// What a pen draws, as part of the page.

import { type ComponentChild, h, type JSX } from "preact";
import type { Pen } from "../stage/pen";
import { type SvgNode, SvgPen } from "../stage/svg-pen";

function toChild(node: SvgNode | string): ComponentChild {
  return typeof node === "string" ? node : h(node.tag, node.attributes, ...node.children.map(toChild));
}

/** Without a label, it is decoration. */
export function svgOf(width: number, height: number, draw: (pen: Pen) => void, label?: string): JSX.Element {
  const pen = new SvgPen(width, height);
  draw(pen);
  const naming = label ? { role: "img", "aria-label": label } : { "aria-hidden": "true" };
  return toChild({ ...pen.root, attributes: { ...pen.root.attributes, ...naming } }) as JSX.Element;
}
