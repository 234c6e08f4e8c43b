// Keeps the address bar and the page in step, in both directions.

import { batch, effect } from "@preact/signals";
import type { Source } from "../engine/source";
import { algorithmOf, instance, open, runs } from "../state/lab";
import { report } from "../state/notices";
import { loop } from "../state/playback";
import { isPlaying } from "../state/playhead";
import { SAMPLES } from "../state/samples";
import { isEmbedded, lessonPage, panel, prefersStillness } from "../state/ui";
import { remember } from "../state/undo";
import { formatLink, type Link, type LinkedSource, parseLink } from "./link";
import { fromLinked, toLinked } from "./linked-source";

const DEFAULT_LINK = "v=1";
/** Safari allows 100 changes of address in 30 seconds: a burst of these, then one at each interval. */
const BURST = 30;
const REFILL_MILLISECONDS = 500;

export function linkWith(source: LinkedSource | undefined): Link {
  return {
    source,
    runs: runs.value.map((run) => ({ options: run.options, target: run.target.value })),
    isEmbedded: isEmbedded.value,
    loop: loop.value,
    lesson: panel.value === "lessons" ? lessonPage.value : undefined,
  };
}

export function addressOf(link: Link): string {
  return `${location.href.split("#")[0]}#${formatLink(link)}`;
}

export async function openLink(fragment: string, mostBytes?: number): Promise<void> {
  const link = parseLink(fragment);
  for (const { options } of link.runs) algorithmOf(options.algorithm);
  const source = link.source ? await fromLinked(link.source, mostBytes) : SAMPLES[0].source;
  const usualK = (SAMPLES.find((sample) => sample.source === source) ?? SAMPLES[0]).k;
  const commit = remember();
  await open({
    source,
    options: (loaded) =>
      link.runs.map(({ options }) => ({ ...options, k: options.k ?? link.runs[0].options.k ?? loaded.k ?? usualK })),
    targets: link.runs.map(({ target }) => target),
  });
  commit();
  batch(() => {
    isEmbedded.value = link.isEmbedded ?? false;
    loop.value = link.loop;
    lessonPage.value = link.lesson && { ...link.lesson, keepsSetup: link.source !== undefined };
    if (link.lesson) panel.value = "lessons";
    isPlaying.value = link.loop !== undefined && !prefersStillness.value;
  });
}

let allowance = BURST;
let isStale = false;
/** What the address would say of the page as it was when a link failed. Until that changes, the link stays. */
let sinceFailure: string | undefined;
let unstorable: Source | undefined;

const signature = () => `${runs.peek().at(0)?.id} ${formatLink(linkWith(undefined))}`;

async function writeAddress(): Promise<void> {
  const source = instance.peek()?.source;
  if (!source || signature() === sinceFailure) return;
  const linked = await toLinked(source).catch((error) => {
    if (unstorable !== source) report(error);
    unstorable = source;
  });
  if (!linked || source !== instance.peek()?.source) return;
  isStale = allowance === 0;
  if (isStale) return;
  allowance--;
  history.replaceState(null, "", addressOf(linkWith(linked)));
}

async function followAddress(): Promise<void> {
  try {
    await openLink(location.hash.slice(1) || DEFAULT_LINK);
  } catch (error) {
    if (!instance.peek()) await openLink(DEFAULT_LINK);
    sinceFailure = signature();
    report(error);
  }
}

export async function startAddress(): Promise<void> {
  await followAddress();
  addEventListener("hashchange", followAddress);
  // An embedded player leaves its address alone, so that reloading the host page starts it afresh.
  effect(() => {
    linkWith(undefined);
    if (isEmbedded.value) return;
    if (isPlaying.value) isStale = true;
    else void writeAddress();
  });
  setInterval(() => {
    allowance = Math.min(BURST, allowance + 1);
    if (isStale) void writeAddress();
  }, REFILL_MILLISECONDS);
}
