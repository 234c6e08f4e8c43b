// The frame as PNG or SVG, and a range as an animated GIF, each with its sentence beneath.

import { applyPalette, GIFEncoder, quantize } from "gifenc";
import { refusal } from "../../package/core/refusal";
import type { Position } from "../../package/core/types";
import { compare, move } from "../engine/positions";
import { narrate } from "../explain";
import type { Picture } from "../explain/picture";
import { Scene } from "../explain/scene";
import { CanvasPen } from "../stage/canvas-pen";
import { drawBackdrop, drawPicture } from "../stage/draw";
import { Motion } from "../stage/motion";
import { type Pen, textWidth } from "../stage/pen";
import { SvgPen } from "../stage/svg-pen";
import { DARK, LIGHT } from "../stage/theme";
import { View } from "../stage/view";
import { withTask } from "../state/notices";
import { pictureOf, pictureOfShot } from "../state/pictures";
import type { Run, Shot } from "../state/run";
import { camera, isDark } from "../state/ui";
import { download } from "./download";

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

function paint(pen: Pen, run: Run, picture: Picture, shot: Shot | undefined): void {
  const { instance } = run;
  const theme = isDark.peek() ? DARK : LIGHT;
  const easel = { pen, theme, instance, view: new View(instance.ground, WIDTH, STAGE_HEIGHT, camera.peek()) };
  drawBackdrop(easel, picture.links);
  drawPicture(easel, new Motion(picture));
  pen.shape({ fill: theme.land }, (path) => path.rect(0, STAGE_HEIGHT, WIDTH, HEIGHT - STAGE_HEIGHT));
  for (const [index, line] of wrap(shot ? narrate(new Scene(shot)) : "").entries()) {
    pen.text(line, WIDTH / 2, STAGE_HEIGHT + (index + 0.9) * TYPE_SIZE * 1.35, { size: TYPE_SIZE, fill: theme.ink });
  }
}

export function exportSvg(run: Run): void {
  const pen = new SvgPen(WIDTH, HEIGHT);
  paint(pen, run, pictureOf(run), run.shot.peek());
  download("frame.svg", [pen.toString()], "image/svg+xml");
}

export function exportPng(run: Run): void {
  const pen = new CanvasPen();
  pen.resize(WIDTH, HEIGHT, 2);
  paint(pen, run, pictureOf(run), run.shot.peek());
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

export function exportGif(run: Run, range: [Position, Position]): Promise<void> {
  const positions = framesOf(run, range);
  return withTask("Making the GIF", async (signal, progress) => {
    const [pen, gif] = [new CanvasPen(), GIFEncoder()];
    pen.resize(WIDTH, HEIGHT, GIF_SCALE);
    const { width, height } = pen.canvas;
    for (const [index, position] of positions.entries()) {
      const shot = await run.shotAt(position);
      signal.throwIfAborted();
      paint(pen, run, pictureOfShot(shot), shot);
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
