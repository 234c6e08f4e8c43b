// Between the lab's state and a link.

import { START } from "../engine/positions";
import type { Lab, Opening } from "../state/lab";
import { SAMPLES } from "../state/samples";
import { formatLink, type Link, type LinkedSource, parseLink } from "./link";
import { fromLinked } from "./linked-source";
export function linkOf({ runs, layout, playback }: Lab, source: LinkedSource | undefined): Link {
  return {
    source,
    runs: runs.value.map((run) => ({ options: run.options, target: run.target.value })),
    isEmbedded: layout.isEmbedded.value,
    loop: playback.loop.value,
    lesson: layout.panel.value === "lessons" ? layout.lessonPage.value : undefined,
  };
}

export function addressOf(link: Link): string {
  return `${location.href.split("#")[0]}#${formatLink(link)}`;
}

export async function linkOpening(lab: Lab, fragment: string, mostBytes?: number): Promise<Opening> {
  const link = parseLink(fragment);
  for (const { options } of link.runs) lab.algorithmOf(options.algorithm);
  const { source, isLaterEdit } = await fromLinked(link.source ?? { kind: "sample", id: "villages" }, mostBytes);
  const usualK = (SAMPLES.find((sample) => sample.source === source) ?? SAMPLES[0]).k;
  const hasPosition = link.loop !== undefined || link.runs.some(({ target }) => target !== "intro");
  return {
    source,
    options: (loaded) =>
      link.runs.map(({ options }) => ({ ...options, k: options.k ?? link.runs[0].options.k ?? loaded.k ?? usualK })),
    targets: link.runs.map(({ target }) => (target === "intro" && hasPosition ? START : target)),
    onOpen() {
      const { layout, playback, playhead, appearance } = lab;
      layout.isEmbedded.value = link.isEmbedded ?? false;
      playback.loop.value = link.loop;
      layout.lessonPage.value = link.lesson && { ...link.lesson, keepsSetup: link.source !== undefined };
      if (link.lesson) layout.panel.value = "lessons";
      playhead.isPlaying.value = link.loop !== undefined && !appearance.prefersStillness.peek();
      if (isLaterEdit)
        lab.notices.show("This address named an earlier edit. The browser keeps only the latest, which is shown.");
    },
  };
}
