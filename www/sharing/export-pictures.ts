// The frame as PNG or SVG, and a range as an animated GIF.

import { applyPalette, GIFEncoder, quantize } from "gifenc";
import { refusal } from "../../package/core/refusal";
import type { Position } from "../../package/core/types";
import { clamp, compare, endOf, move } from "../engine/positions";
import { CanvasPen } from "../stage/canvas-pen";
import type { Pen } from "../stage/pen";
import { SvgPen } from "../stage/svg-pen";
import type { Lab } from "../state/lab";
import { contentOf, shownSnapshot } from "../state/pictures";
import { counterpart, isAtEnd } from "../state/playhead";
import type { Run } from "../state/run";
import { download } from "../widgets/download";
import { boundsFor, Sheet, type SheetOptions, type Shown, sheetSize } from "./sheet";

const MOST_GIF_FRAMES = 300;
/** The size of a GIF against the other pictures; its colours take long to choose. */
const GIF_SCALE = 0.8;

function drawNow(lab: Lab, options: SheetOptions, pen: Pen): void {
  const shown = lab.runs.peek().map((run) => ({ run, snapshot: shownSnapshot(lab, run) }));
  const contents = shown.map(({ run, snapshot }) => contentOf(lab, run, snapshot));
  new Sheet(lab, options, boundsFor(shown[0].run.instance.ground, contents)).draw(pen, shown);
}

export function exportSvg(lab: Lab, options: SheetOptions): void {
  const pen = new SvgPen(...sheetSize(options));
  drawNow(lab, options, pen);
  download("frame.svg", [pen.toString()], "image/svg+xml");
}

export function exportPng(lab: Lab, options: SheetOptions): void {
  const pen = new CanvasPen();
  pen.resize(...sheetSize(options), 2);
  drawNow(lab, options, pen);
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

/** The leader at `position`, and a compared run where it would follow to. */
function shownAt(lab: Lab, leader: Run, position: Position): Promise<Shown[]> {
  const show = async (run: Run) => {
    const target = run === leader ? position : isAtEnd(leader, position) ? "end" : counterpart(leader, run, position);
    if (run.rounds.length === 0) return { run, snapshot: undefined };
    return { run, snapshot: await run.snapshotAt(typeof target === "string" ? endOf(run) : clamp(run, target)) };
  };
  return Promise.all(lab.runs.peek().map(show));
}

export function exportGif(lab: Lab, run: Run, range: [Position, Position], options: SheetOptions): Promise<void> {
  const positions = framesOf(run, range);
  return run.task("Making the GIF", async (signal, progress) => {
    const [gif, pen] = [GIFEncoder(), new CanvasPen()];
    pen.resize(...sheetSize(options), GIF_SCALE);
    const { width, height } = pen.canvas;
    // One view serves every frame, so it has to hold the discs of them all.
    let { bounds } = run.instance.ground;
    for (const position of positions) {
      const contents = (await shownAt(lab, run, position)).map((shown) => contentOf(lab, shown.run, shown.snapshot));
      signal.throwIfAborted();
      bounds = boundsFor(run.instance.ground, contents, bounds);
    }
    const sheet = new Sheet(lab, options, bounds);
    for (const [index, position] of positions.entries()) {
      const shown = await shownAt(lab, run, position);
      signal.throwIfAborted();
      sheet.draw(pen, shown);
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
