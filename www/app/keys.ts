// The keyboard's commands.

import { START, type Stride } from "../engine/positions";
import type { Lab } from "../state/lab";

type Command = (lab: Lab) => void;

const stride =
  (size: Stride, by: 1 | -1): Command =>
  (lab) =>
    lab.playhead.stride(size, by);
const zoom =
  (factor: number): Command =>
  (lab) =>
    lab.camera.zoomBy(factor);

const turnPage =
  (by: 1 | -1): Command =>
  (lab) => {
    const turn = lab.layout.turnPage;
    if (turn) turn(by);
    else lab.playhead.stride("phase", by);
  };

function showHelp({ layout }: Lab): void {
  layout.dialog.value = "help";
}

function togglePresenting({ layout }: Lab): void {
  layout.isPresenting.value = !layout.isPresenting.peek();
}

function leave({ selection, layout }: Lab): void {
  selection.deselect();
  layout.isPresenting.value = false;
}

const undo: Command = (lab) => lab.undo.back();
const redo: Command = (lab) => lab.undo.forward();

/** What the help lists, then the command for each of its keys. */
export const KEYS: [keys: string, meaning: string, commands: Record<string, Command>][] = [
  ["Space", "Play or pause", { " ": (lab) => lab.playback.toggle() }],
  ["← →", "One phase back or forward", { ArrowLeft: stride("phase", -1), ArrowRight: stride("phase", 1) }],
  ["Shift ← →", "One whole step", { "Shift+ArrowLeft": stride("step", -1), "Shift+ArrowRight": stride("step", 1) }],
  ["[ ]", "One round", { "[": stride("round", -1), "]": stride("round", 1) }],
  [
    "Home, End",
    "The start, the end",
    { Home: (lab) => lab.playhead.seek(START), End: (lab) => lab.playhead.seek("end") },
  ],
  ["Page Up, Page Down", "A clicker's back and forward", { PageUp: turnPage(-1), PageDown: turnPage(1) }],
  ["< >", "Slower, faster", { "<": (lab) => lab.playback.changeSpeed(-1), ">": (lab) => lab.playback.changeSpeed(1) }],
  [
    "+ − 0",
    "Zoom in, out, to fit",
    { "+": zoom(1.5), "=": zoom(1.5), "-": zoom(1 / 1.5), 0: (lab) => lab.camera.fit() },
  ],
  ["P", "Presenter mode", { p: togglePresenting }],
  ["Ctrl Z, Ctrl Y", "Undo, redo a change of instance", { "Ctrl+z": undo, "Ctrl+y": redo, "Ctrl+Z": redo }],
  ["Esc", "Deselect; leave presenter mode", { Escape: leave }],
  ["?", "This help", { "?": showHelp }],
];

const TYPING =
  "textarea, [contenteditable], [contenteditable] *, select, input:not([type=range], [type=checkbox], [type=radio], [type=file])";
const isIn = (event: Event, selector: string) => event.target instanceof Element && event.target.matches(selector);

export function isTyping(event: Event): boolean {
  return isIn(event, TYPING);
}

export function listenForKeys(lab: Lab): void {
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.altKey || lab.layout.dialog.peek()) return;
    if (isTyping(event) && !event.key.startsWith("Page")) return;
    if (event.key === " " && isIn(event, "button, input:not([type=range]), summary")) return;
    const modifier =
      event.ctrlKey || event.metaKey ? "Ctrl+" : event.shiftKey && event.key.startsWith("Arrow") ? "Shift+" : "";
    const command = KEYS.map(([, , commands]) => commands[modifier + event.key]).find(Boolean);
    if (!command) return;
    event.preventDefault();
    command(lab);
  });
}
