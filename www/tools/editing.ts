// Changes to a point set. An edited instance is a small CSV file, which the engine reads like any other.

import { csvFormatRows } from "d3-dsv";
import { refusal } from "../../package/core/refusal";
import type { Options } from "../../package/core/types";
import { textSource } from "../engine/source";
import { roleName } from "../explain/vertex";
import type { Instance } from "../state/instance";
import { currentOptions, instance, open, runs } from "../state/lab";
import { report } from "../state/notices";
import { nameOf } from "../state/samples";
import { type Place, selected } from "../state/ui";
import { remember } from "../state/undo";

export const MOST_TO_EDIT = 20_000;
/** Up to here the run follows a drag; above, it waits for the drop. */
const MOST_TO_FOLLOW = 400;
/** A drag waits no longer than this for one run before it starts the next. */
const FOLLOW_MILLISECONDS = 250;

interface Point {
  place: Place;
  label: string;
  role: ReturnType<typeof roleName>;
}

export function isEditable({ geometry, n }: Instance): boolean {
  return (geometry === "plane" || geometry === "globe") && n <= MOST_TO_EDIT;
}

function toCsv(points: Point[], isGlobe: boolean): string {
  const [hasLabels, hasRoles] = [points.some(({ label }) => label), points.some(({ role }) => role !== "both")];
  const cells = (label: string, [a, b]: unknown[], role: string) => [
    ...(hasLabels ? [label] : []),
    `${a}`,
    `${b}`,
    ...(hasRoles ? [role] : []),
  ];
  const rows = points.map(({ place: [x, y], label, role }) => cells(label, isGlobe ? [y, x] : [x, y], role));
  const text = csvFormatRows([cells("label", isGlobe ? ["lat", "lon"] : ["x", "y"], "role"), ...rows]);
  // Unquoted, these labels would begin a comment.
  return text.replace(/^((?:#|\/\/|%|`)[^,"\n]*),/gm, '"$1",');
}

/** No more digits than a hand can mean. */
function tidy({ ground, geometry }: Instance, place: Place): Place {
  const [left, bottom, right, top] = ground.bounds;
  const decimals =
    geometry === "globe"
      ? 4
      : Math.max(0, Math.min(20, 3 - Math.floor(Math.log10(Math.max(right - left, top - bottom)))));
  return [Number(place[0].toFixed(decimals)), Number(place[1].toFixed(decimals))];
}

type Change = (points: Point[], edited: Instance) => void;

async function apply(change: Change, adjust: (options: Options) => Options = (options) => options): Promise<void> {
  const edited = instance.peek();
  if (!edited) return;
  const points = Array.from(
    { length: edited.n },
    (_, vertex): Point => ({
      place: [edited.places[2 * vertex], edited.places[2 * vertex + 1]],
      label: edited.label(vertex) ?? "",
      role: roleName(edited.roles[vertex]),
    }),
  );
  change(points, edited);
  const source = textSource(
    `${nameOf(edited.source).replace(/ \(edited\)$/, "")} (edited)`,
    toCsv(points, edited.geometry === "globe"),
  );
  // Rounds come and go as points move, so the answer is the only position that stays meaningful.
  await open({ source, options: () => currentOptions().map(adjust), targets: ["end", "end"], isEdit: true });
}

let queue: Promise<unknown> = Promise.resolve();

/** Edits go one after another, each on the result of the last. */
function enqueue(work: () => Promise<unknown>): void {
  queue = queue.then(work).catch(report);
}

function edit(change: Change, adjust?: (options: Options) => Options): void {
  enqueue(async () => {
    const commit = remember(true);
    await apply(change, adjust);
    commit();
  });
}

export function addPoint(place: Place): void {
  edit((points, edited) => points.push({ place: tidy(edited, place), label: "", role: "both" }));
}

export function changePoint(vertex: number, change: Partial<Point>): void {
  edit((points) => Object.assign(points[vertex], change));
}

export function deletePoint(vertex: number): void {
  selected.value = undefined;
  const renumber = (first?: number) =>
    first === undefined || first === vertex ? undefined : first - Number(first > vertex);
  edit(
    (points) => {
      if (points.length === 1) throw refusal("the last point cannot be deleted");
      points.splice(vertex, 1);
    },
    (options) => ({ ...options, first: renumber(options.first) }),
  );
}

let dragged: { commit(): void; place?: Place } | undefined;

/** Only the latest place is solved for, and a whole drag is one step to undo. */
export function dragPoint(vertex: number, place: Place, isDone: boolean): void {
  dragged ??= { commit: remember(true) };
  const drag = dragged;
  if (isDone) dragged = undefined;
  else if ((instance.peek()?.n ?? 0) > MOST_TO_FOLLOW) return;
  drag.place = place;
  enqueue(async () => {
    const latest = drag.place;
    drag.place = undefined;
    if (latest) await apply((points, edited) => Object.assign(points[vertex], { place: tidy(edited, latest) }));
    if (isDone) return drag.commit();
    const deadline = performance.now() + FOLLOW_MILLISECONDS;
    const isBusy = () => runs.peek().some((run) => run.status.peek() === "solving" || !run.isSettled);
    while (latest && isBusy() && performance.now() < deadline) await new Promise((resolve) => setTimeout(resolve, 4));
  });
}
