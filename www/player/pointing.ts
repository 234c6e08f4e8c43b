// Pan, zoom, hover, press and drag on a stage.

import { effect } from "@preact/signals";
import { pointer, select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import { type Figure, vertexInFigure } from "../stage/figure";
import type { View } from "../stage/view";
import { ZOOM_RANGE } from "../state/camera";
import type { Lab } from "../state/lab";
import type { Place } from "../state/selection";

/** A press that moves less than this is a click. */
const CLICK_PIXELS = 4;

/** Gives a function that undoes it. */
export function attachPointing(
  lab: Lab,
  canvas: HTMLCanvasElement,
  shown: () => { figure: Figure; view: View },
): () => void {
  const viewNow = () => shown().view;
  const [camera, { hovered, selected, interaction }] = [lab.camera.current, lab.selection];
  // Embedded, the wheel and one finger belong to the page around the player.
  const isForHost = (event: WheelEvent | TouchEvent) =>
    lab.layout.isEmbedded.peek() &&
    ("touches" in event ? event.touches.length < 2 : event.type === "wheel" && !event.ctrlKey && !event.metaKey);
  let held: { vertex: number; from: [number, number]; hasMoved: boolean } | undefined;
  const vertexAt = (event: Event) => vertexInFigure(shown().figure, ...pointer(event, canvas));
  const placeAt = (event: Event): Place | undefined => {
    const { atlas } = viewNow().ground;
    const place = viewNow().toGround(...pointer(event, canvas));
    return atlas ? atlas.unproject(...place) : place;
  };
  const drag = (event: Event, isDone: boolean) => {
    const place = placeAt(event);
    if (held?.hasMoved && place) interaction.peek()?.drag?.(held.vertex, place, isDone);
  };

  const zooming = zoom<HTMLCanvasElement, unknown>()
    .scaleExtent(ZOOM_RANGE)
    .clickDistance(CLICK_PIXELS)
    .filter(
      (event) =>
        shown().figure.kind === "drawing" &&
        !isForHost(event) &&
        !event.button &&
        event.type !== "dblclick" &&
        (event.type === "wheel" || !held),
    )
    .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
      if (sourceEvent)
        camera.value = { zoom: transform.k, x: transform.x / viewNow().width, y: transform.y / viewNow().height };
    });
  select(canvas).call(zooming);

  const listening = new AbortController();
  const on = (
    type: "pointerdown" | "pointermove" | "pointerup" | "pointerleave" | "click",
    handle: (event: PointerEvent) => void,
  ) => canvas.addEventListener(type, (event) => handle(event as PointerEvent), listening);
  let wasDrag = false;
  on("pointerdown", (event) => {
    const vertex = interaction.peek()?.drag ? vertexAt(event) : undefined;
    held = vertex === undefined ? undefined : { vertex, from: [event.clientX, event.clientY], hasMoved: false };
    if (held) canvas.setPointerCapture(event.pointerId);
  });
  on("pointermove", (event) => {
    if (held) held.hasMoved ||= Math.hypot(event.clientX - held.from[0], event.clientY - held.from[1]) > CLICK_PIXELS;
    else if (event.pointerType !== "touch") hovered.value = vertexAt(event);
    drag(event, false);
  });
  on("pointerup", (event) => {
    drag(event, true);
    wasDrag = held?.hasMoved ?? false;
    held = undefined;
  });
  on("pointerleave", () => {
    hovered.value = undefined;
  });
  on("click", (event) => {
    const [vertex, place] = [vertexAt(event), placeAt(event)];
    if (wasDrag) return;
    if (vertex !== undefined) return lab.selection.pick(vertex);
    selected.value = undefined;
    if (place) interaction.peek()?.pickPlace?.(place);
  });

  // The camera is shared with the keys, the buttons and a compared stage, so d3 has to be told of it.
  const stopFollowing = effect(() => {
    const { zoom: k, x, y } = camera.value;
    select(canvas).property("__zoom", zoomIdentity.translate(x * canvas.clientWidth, y * canvas.clientHeight).scale(k));
  });
  return () => {
    listening.abort();
    stopFollowing();
    select(canvas).on(".zoom", null);
  };
}
