// Keys, drops and pastes, wherever on the page they land.

import { START } from "./engine/positions";
import { HOME } from "./stage/view";
import { holdFilesUntil, openFile, openText } from "./state/files";
import { changeSpeed, togglePlaying } from "./state/playback";
import { seek, stride } from "./state/playhead";
import { camera, dialog, grip, isPresenting, selected, setPresenting, zoomBy } from "./state/ui";
import { redo, undo } from "./state/undo";

const turnPage = (by: 1 | -1) => (grip.peek()?.turnPage ?? ((direction: 1 | -1) => stride("phase", direction)))(by);

function show(wanted: "help"): void {
  dialog.value = wanted;
}

function goHome(): void {
  camera.value = HOME;
}

function leave(): void {
  selected.value = undefined;
  setPresenting(false);
}

/** What the help lists, then the action for each of its keys. */
export const KEYS: [keys: string, meaning: string, actions: Record<string, () => void>][] = [
  ["Space", "Play or pause", { " ": togglePlaying }],
  ["← →", "One phase back or forward", { ArrowLeft: () => stride("phase", -1), ArrowRight: () => stride("phase", 1) }],
  [
    "Shift ← →",
    "One whole step",
    { "Shift+ArrowLeft": () => stride("step", -1), "Shift+ArrowRight": () => stride("step", 1) },
  ],
  ["[ ]", "One round", { "[": () => stride("round", -1), "]": () => stride("round", 1) }],
  ["Home, End", "The start, the end", { Home: () => seek(START), End: () => seek("end") }],
  ["Page Up, Page Down", "A clicker's back and forward", { PageUp: () => turnPage(-1), PageDown: () => turnPage(1) }],
  ["< >", "Slower, faster", { "<": () => changeSpeed(-1), ">": () => changeSpeed(1) }],
  [
    "+ − 0",
    "Zoom in, out, to fit",
    { "+": () => zoomBy(1.5), "=": () => zoomBy(1.5), "-": () => zoomBy(1 / 1.5), 0: goHome },
  ],
  ["P", "Presenter mode", { p: () => setPresenting(!isPresenting.peek()) }],
  ["Ctrl Z, Ctrl Y", "Undo, redo a change of instance", { "Ctrl+z": undo, "Ctrl+y": redo, "Ctrl+Z": redo }],
  ["Esc", "Deselect; leave presenter mode", { Escape: leave }],
  ["?", "This help", { "?": () => show("help") }],
];

const TYPING = "textarea, select, input:not([type=range], [type=checkbox], [type=radio], [type=file])";
const isIn = (event: Event, selector: string) => event.target instanceof Element && event.target.matches(selector);

function onKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.altKey || dialog.peek()) return;
  if (isIn(event, TYPING) && !event.key.startsWith("Page")) return;
  if (event.key === " " && isIn(event, "button, input:not([type=range]), summary")) return;
  const modifier =
    event.ctrlKey || event.metaKey ? "Ctrl+" : event.shiftKey && event.key.startsWith("Arrow") ? "Shift+" : "";
  const action = KEYS.map(([, , actions]) => actions[modifier + event.key]).find(Boolean);
  if (!action) return;
  event.preventDefault();
  action();
}

export function startInput(started: Promise<void>): void {
  holdFilesUntil(started);
  addEventListener("keydown", onKey);
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (event.defaultPrevented) return;
    event.preventDefault();
    const file = event.dataTransfer?.files[0];
    if (file) void openFile(file);
  });
  addEventListener("paste", (event) => {
    if (isIn(event, TYPING) || dialog.peek()) return;
    const [file, text] = [event.clipboardData?.files[0], event.clipboardData?.getData("text/plain")];
    // A spreadsheet puts a picture of the cells on the clipboard beside their text.
    if (text) void openText(text);
    else if (file) void openFile(file);
  });
  addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement) isPresenting.value = false;
  });
}
