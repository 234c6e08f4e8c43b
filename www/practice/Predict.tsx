// The run stops before each decision, and the student says what it will be.

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { Position } from "../../package/core/types";
import { compare, move, START, startOf } from "../engine/positions";
import { explainerOf, narrate } from "../explain";
import { Scene } from "../explain/scene";
import type { Snapshot } from "../explain/snapshot";
import { parseVertex } from "../explain/typed-vertex";
import { useInteraction } from "../player/interaction";
import { findHit } from "../state/breakpoints";
import { useLab } from "../state/context";
import { isAtEnd } from "../state/playhead";
import type { Run } from "../state/run";
import { Button, Prompt } from "../widgets/controls";
import { useLife } from "../widgets/hooks";

/** The snapshot of the next pick that can be reasoned out. A first center is given or drawn, so it is passed over. */
async function nextPick(run: Run, from: Position, owner: AbortSignal): Promise<Snapshot | undefined> {
  const hit = await findHit(run, ["anyPick"], from, 1, owner);
  const snapshot = hit && (await run.snapshotAt(hit[0]));
  return snapshot && ["first", "draw"].includes(snapshot.frame.event.action)
    ? nextPick(run, snapshot.frame.position, owner)
    : snapshot;
}

function judge(pick: Snapshot, guess: number): [isRight: boolean, text: string] {
  const scene = new Scene(pick);
  if (guess === scene.v) return [true, `Right. ${narrate(scene)}`];
  if (pick.frame.ties.includes(guess)) return [true, `Right: ${scene.title(guess)} is just as good. ${narrate(scene)}`];
  return [false, `Not quite. ${explainerOf(pick.run.algorithm).whyNot(scene, guess)} ${narrate(scene)}`];
}

const before = (pick: Snapshot) => move(pick.run, pick.frame.position, "phase", -1);

export function Predict({ run }: { run: Run }): JSX.Element {
  const [
    {
      playhead,
      playback: { stopFinder },
      notices,
    },
    life,
  ] = [useLab(), useLife()];
  const [pick, setPick] = useState<Snapshot>();
  const [feedback, setFeedback] = useState("");
  const [[right, asked], setScore] = useState([0, 0]);
  const isAsking = pick?.run === run && compare(before(pick), run.position.value ?? START) === 0;

  async function ask(from: Position): Promise<void> {
    const next = await nextPick(run, from, life);
    setPick(next);
    setFeedback(next ? "" : "No decision is left in this run.");
    playhead.seek(next ? before(next) : "end", run);
  }
  function answer(guess: number): void {
    if (!pick || !isAsking) return;
    const [isRight, text] = judge(pick, guess);
    setScore([right + Number(isRight), asked + 1]);
    setFeedback(text);
    playhead.seek(pick.frame.position);
  }
  useInteraction(isAsking ? { pick: answer } : {}, [isAsking, pick, asked]);
  useLayoutEffect(() => {
    stopFinder.value = async (target, from, signal) => {
      const next = await nextPick(target, from, signal);
      return next && { position: before(next), arrive: () => [setPick(next), setFeedback("")] };
    };
    return () => {
      stopFinder.value = undefined;
    };
  }, []);
  // At threshold 0 every vertex ties, so a sweep is asked about the round that gives its answer.
  useEffect(() => {
    const at = run.position.peek();
    if (run.status.value !== "solved" || !at) return;
    const isFresh = compare(at, START) === 0 || isAtEnd(run);
    const isLastBest = run.algorithm.family.kind === "sweep" || run.algorithm.family.kind === "growth";
    ask(isFresh ? startOf(isLastBest ? run.rounds.length - 1 : 0) : at).catch(notices.report);
  }, [run, run.status.value]);

  return (
    <>
      <p role="status" class="large">
        {isAsking ? `${explainerOf(run.algorithm).question} Press it, or type it.` : feedback}
      </p>
      {isAsking && (
        <Prompt label="Vertex" action="Answer" onSubmit={(text) => answer(parseVertex(run.instance, text))} />
      )}
      <div class="row">
        <Button aria-disabled={isAsking} onClick={() => isAsking || ask(run.position.peek() ?? START)}>
          Next question
        </Button>
        {asked > 0 && (
          <span>
            {right} of {asked} right
          </span>
        )}
      </div>
    </>
  );
}
