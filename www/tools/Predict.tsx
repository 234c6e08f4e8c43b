// The run stops before each decision, and the student says what it will be.

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { Position } from "../../package/core/types";
import { compare, move, START, startOf } from "../engine/positions";
import { explainerOf, narrate } from "../explain";
import { Scene } from "../explain/scene";
import { Button, Prompt } from "../panels/controls";
import { useGrip } from "../panels/hooks";
import { findHit } from "../state/breakpoints";
import { report } from "../state/notices";
import { stopFinder } from "../state/playback";
import { isAtEnd, seek } from "../state/playhead";
import type { Run, Shot } from "../state/run";
import { parseVertex } from "./typed-vertex";

/** The shot of the next pick that can be reasoned out. A first center is given or drawn, so it is passed over. */
async function nextPick(run: Run, from: Position): Promise<Shot | undefined> {
  const hit = await findHit(run, ["anyPick"], from, 1);
  const shot = hit && (await run.shotAt(hit[0]));
  return shot && ["first", "draw"].includes(shot.frame.event.action) ? nextPick(run, shot.frame.position) : shot;
}

function judge(pick: Shot, guess: number): [isRight: boolean, text: string] {
  const scene = new Scene(pick);
  if (guess === scene.v) return [true, `Right. ${narrate(scene)}`];
  if (pick.frame.ties.includes(guess)) return [true, `Right: ${scene.title(guess)} is just as good. ${narrate(scene)}`];
  return [false, `Not quite. ${explainerOf(pick.run.algorithm).whyNot(scene, guess)} ${narrate(scene)}`];
}

const before = (pick: Shot) => move(pick.run, pick.frame.position, "phase", -1);

export function Predict({ run }: { run: Run }): JSX.Element {
  const [pick, setPick] = useState<Shot>();
  const [feedback, setFeedback] = useState("");
  const [[right, asked], setScore] = useState([0, 0]);
  const isAsking = pick?.run === run && compare(before(pick), run.position.value ?? START) === 0;

  async function ask(from: Position): Promise<void> {
    const next = await nextPick(run, from);
    setPick(next);
    setFeedback(next ? "" : "No decision is left in this run.");
    seek(next ? before(next) : "end");
  }
  function answer(guess: number): void {
    if (!pick || !isAsking) return;
    const [isRight, text] = judge(pick, guess);
    setScore([right + Number(isRight), asked + 1]);
    setFeedback(text);
    seek(pick.frame.position);
  }
  useGrip(isAsking ? { pick: answer } : {}, [isAsking, pick, asked]);
  useLayoutEffect(() => {
    stopFinder.value = async (target, from) => {
      const next = await nextPick(target, from);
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
    ask(isFresh ? startOf(isLastBest ? run.rounds.length - 1 : 0) : at).catch(report);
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
