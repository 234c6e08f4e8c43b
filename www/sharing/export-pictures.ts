// The frame as PNG or SVG, and a range as an animated GIF, each with its sentence beneath.

import { applyPalette, GIFEncoder, quantize } from "gifenc";
import { refusal } from "../../package/core/refusal";
import type { Position } from "../../package/core/types";
import { compare, move } from "../engine/positions";
import { narrate } from "../explain";
import { Scene } from "../explain/scene";
import type { Snapshot } from "../explain/snapshot";
import { CanvasPen } from "../stage/canvas-pen";
import { drawBackdrop, drawPicture } from "../stage/draw";
import { Motion } from "../stage/motion";
import { type Pen, textWidth } from "../stage/pen";
import type { Picture } from "../stage/picture";
import { SvgPen } from "../stage/svg-pen";
import { DARK, LIGHT } from "../stage/theme";
import { View } from "../stage/view";
import type { Lab } from "../state/lab";
import { pictureOf, pictureOfSnapshot } from "../state/pictures";
import type { Run } from "../state/run";
import { download } from "../widgets/download";

const [WIDTH, STAGE_HEIGHT, HEIGHT, TYPE_SIZE] = [900, 540, 620, 16];
const MOST_GIF_FRAMES = 300;
/** The size of a GIF against the other pictures; its colours take long to choose. */
const GIF_SCALE = 0.8;

function wrap(text: string): string[] {
  const lines = [""];
  for (const word of text.split(" ")) {
    if (textWidth(`${lines.at(-1)} ${word}`, TYPE_SIZE) > WIDTH) lines.push(word);
    else lines.push(`${lines.pop()} ${word}`.trim());
  }
  return lines;
}

function paint(lab: Lab, pen: Pen, run: Run, picture: Picture, snapshot: Snapshot | undefined): void {
  const { instance } = run;
  const theme = lab.theme.isDark.peek() ? DARK : LIGHT;
  const surface = {
    pen,
    theme,
    instance: instance.ground.vertices,
    view: new View(instance.ground, WIDTH, STAGE_HEIGHT, lab.camera.current.peek()),
  };
  drawBackdrop(surface, picture.edges);
  drawPicture(surface, new Motion(picture));
  pen.shape({ fill: theme.land }, (path) => path.rect(0, STAGE_HEIGHT, WIDTH, HEIGHT - STAGE_HEIGHT));
  for (const [index, line] of wrap(snapshot ? narrate(new Scene(snapshot)) : "").entries()) {
    pen.text(line, WIDTH / 2, STAGE_HEIGHT + (index + 0.9) * TYPE_SIZE * 1.35, { size: TYPE_SIZE, fill: theme.ink });
  }
}

export function exportSvg(lab: Lab, run: Run): void {
  const pen = new SvgPen(WIDTH, HEIGHT);
  paint(lab, pen, run, pictureOf(lab, run), run.snapshot.peek());
  download("frame.svg", [pen.toString()], "image/svg+xml");
}

export function exportPng(lab: Lab, run: Run): void {
  const pen = new CanvasPen();
  pen.resize(WIDTH, HEIGHT, 2);
  paint(lab, pen, run, pictureOf(lab, run), run.snapshot.peek());
  pen.canvas.toBlob((blob) => blob && download("frame.png", [blob], "image/png"));
}

/** By phase if that fits, else by step. */
function framesOf(run: Run, [from, to]: [Position, Position]): Position[] {
  for (const stride of ["phase", "step"] as const) {
    const positions = [from];
    for (let at = from; compare(at, to) < 0 && positions.length <= MOST_GIF_FRAMES; positions.push(at)) {
      const next = move(run, at, stride, 1);
      at = compare(next, to) < 0 ? next : to;
    }
    if (positions.length <= MOST_GIF_FRAMES) return positions;
  }
  throw refusal(`a GIF holds up to ${MOST_GIF_FRAMES} steps; choose a shorter range`);
}

export function exportGif(lab: Lab, run: Run, range: [Position, Position]): Promise<void> {
  const positions = framesOf(run, range);
  return run.task("Making the GIF", async (signal, progress) => {
    const [pen, gif] = [new CanvasPen(), GIFEncoder()];
    pen.resize(WIDTH, HEIGHT, GIF_SCALE);
    const { width, height } = pen.canvas;
    for (const [index, position] of positions.entries()) {
      const snapshot = await run.snapshotAt(position);
      signal.throwIfAborted();
      paint(lab, pen, run, pictureOfSnapshot(snapshot), snapshot);
      const { data } = pen.context.getImageData(0, 0, width, height);
      const palette = quantize(data, 256);
      const delay = index + 1 === positions.length ? 3000 : positions.length > 60 ? 300 : 1300;
      gif.writeFrame(applyPalette(data, palette), width, height, { palette, delay });
      progress(`frame ${index + 1} of ${positions.length}`);
    }
    gif.finish();
    download("run.gif", [gif.bytes()], "image/gif");
  });
}
