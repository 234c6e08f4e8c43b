// Keeps the stage on a lesson's page for as long as the page is being read.

import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { isCancellation } from "../engine/aborting";
import { parseLink } from "../sharing/link";
import { useLab } from "../state/context";
import type { LoadedInstance } from "../state/instance";
import type { Part } from "../state/layout";
import { messageOf } from "../state/notices";
import type { Run } from "../state/run";
import { useAnswer } from "../widgets/hooks";
import type { Page } from "./lesson";
import {
  goToMoment,
  hasInstance,
  hasOptions,
  isAtTarget,
  marksOf,
  openPage,
  type Setup,
  setRange,
  setupOf,
  targetOf,
} from "./page";

/** What a reader who has left the page's moment needs, to see where they are. */
const ROAMING: Part[] = ["narration", "result", "controls"];

export interface Staging {
  /** Once the page has been opened. */
  setup?: Setup;
  /** Why it could not be. */
  trouble?: string;
  /** The page's instance, before any point was dragged. */
  original?: LoadedInstance;
  /** The reader has changed the instance or the options, so the text does not hold. */
  isChanged: boolean;
  /** The reader has gone to another moment of the same run. */
  hasMoved: boolean;
  restore(): void;
}

export function useStaging(run: Run, page: Page, keepsSetup: boolean): Staging {
  const lab = useLab();
  const { layout } = lab;
  const [restored, setRestored] = useState<{ page: Page }>();
  const isDragged = page.ask?.kind === "drag";
  const { setup, trouble } =
    useAnswer<Pick<Staging, "setup" | "trouble">>(
      async (signal) => {
        try {
          const setup = setupOf(lab, page, signal);
          if (!keepsSetup || isDragged || restored?.page === page)
            await openPage(lab, page, setup, signal).catch((error) => isCancellation(error) || Promise.reject(error));
          return { setup: await setup };
        } catch (error) {
          return { trouble: messageOf(error) };
        }
      },
      [page, restored],
    ) ?? {};

  const seen = useMemo<{ original?: LoadedInstance }>(() => ({}), [setup]);
  const isOriginal = setup !== undefined && hasInstance(lab, setup);
  if (isOriginal) seen.original = run.instance;
  const isEdit = isDragged && seen.original?.series === run.instance.series;
  const isChanged = setup !== undefined && !((isOriginal || isEdit) && hasOptions(lab, setup));
  const isOn = setup !== undefined && !isChanged;
  const target = setup && targetOf(setup, lab.runs.value.indexOf(run));
  const hasMoved = isOn && target !== undefined && !page.ask && !page.playsTo && !isAtTarget(run, target);

  const adds = useAnswer(() => (isOn ? marksOf(run, page) : undefined), [isOn, page, run.instance]);
  useLayoutEffect(() => {
    const { optimum, view }: Partial<Setup["link"]> = isChanged ? {} : parseLink(page.link);
    layout.hidesOptimum.value = optimum === "hide";
    layout.showsOptimum.value = optimum === "show";
    layout.chosenView.value = view;
    layout.presented.value = {};
  }, [page, isChanged]);
  useLayoutEffect(() => {
    const parts = page.shows ?? [];
    const roaming = [...parts, ...ROAMING];
    layout.focus.value = isChanged || hasMoved ? { parts: roaming } : { parts, hides: page.hides, adds };
  }, [page, isChanged, hasMoved, adds]);
  useEffect(() => {
    if (!isOn || !page.playsTo || page.ask || !run.isSolved) return;
    const undo = setRange(lab, run, page, setup);
    lab.playhead.isPlaying.value = !lab.appearance.prefersStillness.peek();
    return undo;
  }, [isOn, setup, run, run.isSolved]);

  // "Run" takes a script to its end, which need not be the page's moment.
  const wasWaiting = useRef(false);
  useLayoutEffect(() => {
    if (wasWaiting.current && isOn) goToMoment(lab, setup);
    wasWaiting.current = isOn && lab.runs.peek().some(({ status }) => status.peek() === "waiting");
  }, [lab.runs.value, isOn]);

  const shown = useRef(run);
  shown.current = run;
  useLayoutEffect(
    () => () => {
      layout.focus.value = undefined;
      // A link that has replaced the lesson has made choices of its own.
      if (lab.lead.peek() !== shown.current) return;
      layout.hidesOptimum.value = false;
      layout.chosenView.value = undefined;
    },
    [],
  );
  return { setup, trouble, original: seen.original, isChanged, hasMoved, restore: () => setRestored({ page }) };
}
