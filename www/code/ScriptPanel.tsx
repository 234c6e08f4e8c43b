// A script's editor, in the pseudocode's place, with its state beneath.

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useLab } from "../state/context";
import type { Run } from "../state/run";
import { Button, Choice } from "../widgets/controls";
import { useAnswer } from "../widgets/hooks";
import { Breakpoints } from "./Breakpoints";
import { CheckAgainst } from "./CheckAgainst";
import { Columns } from "./Columns";
import { Drafts } from "./drafts";
import type { ScriptDriver } from "./driver";
import { Scripts } from "./scripts";
import { stepOf } from "./step";
import { TEMPLATES } from "./templates";
import { Variables } from "./Variables";
import { Writing } from "./writing";
import "./code.css";

function StartFrom({ onChoose }: { onChoose(text: string): void }): JSX.Element {
  const drafts = useLab().feature(Drafts).all.value;
  const titleOf = (text: string) => text.trim().split("\n")[0].replace(/^\W+/, "").slice(0, 40);
  const starts = [...TEMPLATES, ...drafts.map((text, at) => [`Yours ${at + 1}: ${titleOf(text)}`, text])];
  const [chosen, setChosen] = useState(0);
  return (
    <Choice
      key={chosen}
      isLabelHidden
      label="Start from"
      value=""
      choices={[["", "Start from…"], ...starts.map(([title]) => [title, title] as const)]}
      onChange={(wanted: string) => {
        setChosen(chosen + 1);
        for (const [title, text] of starts) if (title === wanted) onChoose(text);
      }}
    />
  );
}

function CenterMoves({ run, driver }: { run: Run; driver: ScriptDriver | undefined }): JSX.Element {
  const { playhead } = useLab();
  const move = (by: 1 | -1, name: string, sign: string) => (
    <Button
      aria-label={name}
      title={name}
      disabled={!driver || run.roundCount.value === 0}
      onClick={() => driver && playhead.travel(run, (from) => driver.findInRound({ kind: "centers" }, from, by))}
    >
      {sign}
    </Button>
  );
  return (
    <span class="center-moves">
      {move(-1, "Previous change of centers", "‹")} centers {move(1, "Next change of centers", "›")}
    </span>
  );
}

function Progress({ driver }: { driver: ScriptDriver }): JSX.Element | null {
  const underWay = driver.underWay.value;
  return underWay ? (
    <p class="row quiet">
      Running line {underWay.line}, step {underWay.total.toLocaleString("en")}
    </p>
  ) : null;
}

export function ScriptPanel({ run }: { run: Run }): JSX.Element {
  const lab = useLab();
  const side = lab.runs.value.indexOf(run);
  const box = useRef<HTMLDivElement>(null);
  const [writing, setWriting] = useState<Writing>();
  const [isChecking, setChecking] = useState(false);
  useLayoutEffect(() => {
    const made = box.current ? new Writing(lab, side, box.current) : undefined;
    setWriting(made);
    return () => made?.close();
  }, [side]);
  const isShown = useAnswer(() => writing?.follow().then(() => true), [writing, run.options.code]);
  const driver = useAnswer(() => run.driver as Promise<ScriptDriver> | undefined, [run]);

  const snapshot = run.isAtIntro.value ? undefined : run.snapshot.value;
  const [fault, points] = [driver?.fault.value, lab.feature(Scripts).breakpoints.value];
  const isAtFault =
    fault?.line !== undefined &&
    snapshot?.frame.event.action === "done" &&
    snapshot.frame.position.round === run.rounds.length - 1;
  const lit = snapshot?.run === run && !isAtFault ? stepOf(snapshot)?.at?.line : undefined;
  useEffect(() => {
    writing?.editor.mark({ lit, fault, breakpoints: points.map(({ line }) => line) });
  }, [writing, isShown, lit, fault, points]);

  const { layout, selection } = lab;
  const isPlain = layout.isEmbedded.value || layout.focus.value !== undefined;
  const mayTell = !layout.isEmbedded.value && !selection.interaction.value?.conceals;
  return (
    <div class="side script">
      <section class="writing" aria-label="Your script">
        <div class="row">
          <Button class="primary" title="Ctrl+Enter" onClick={() => writing?.run()}>
            Run
          </Button>
          {!isPlain && <StartFrom onChoose={(text) => writing?.startFrom(text)} />}
          {!layout.isEmbedded.value && (
            <Button aria-pressed={isChecking} onClick={() => setChecking(!isChecking)}>
              Check against
            </Button>
          )}
          <CenterMoves run={run} driver={driver} />
        </div>
        {isChecking && writing && <CheckAgainst side={side} writing={writing} />}
        {run.isSolving && run.roundCount.value === 0 && driver && <Progress driver={driver} />}
        <div ref={box} class="editor" />
        <Breakpoints run={run} driver={driver} />
      </section>
      {mayTell && (
        <div class="script-state">
          <Variables run={run} driver={driver} />
          <Columns run={run} />
        </div>
      )}
    </div>
  );
}
