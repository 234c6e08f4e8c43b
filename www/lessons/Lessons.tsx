import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { Round } from "../../package/core/types";
import { textSource } from "../engine/source";
import { useLab } from "../state/context";
import { Button, setting } from "../widgets/controls";
import { useAnswer } from "../widgets/hooks";
import { csvOf, fillIn, type Lesson, outcomesOf, targetOf } from "./lesson";
import data from "./lessons.json";

const LESSONS = data as unknown as Lesson[];

function Pages({ lesson, page }: { lesson: Lesson; page: number }): JSX.Element {
  const source = useMemo(() => textSource(lesson.title, csvOf(lesson)), [lesson]);
  const lab = useLab();
  const { lessonPage, showsOptimum, isPresenting } = lab.layout;
  const outcomes = useAnswer(
    (signal) =>
      lab.pool.run(source, signal, (worker) =>
        outcomesOf(lesson, async (options) => {
          const rounds: Round[] = [];
          return { solution: await worker.solveByRounds(options, (batch) => rounds.push(...batch)), rounds };
        }),
      ),
    [lesson],
  );
  const shown = lesson.pages[page];
  useEffect(() => {
    if (!outcomes || lessonPage.peek()?.keepsSetup) return;
    showsOptimum.value = shown.showsOptimum ?? false;
    const isUnrecorded = lab.instance.peek()?.source === source;
    const onOpen = () => lab.playhead.seek(targetOf(shown, outcomes));
    lab.open({ source, options: () => [lesson.runs[shown.run]], isUnrecorded, onOpen }).catch(lab.notices.report);
  }, [outcomes, page]);

  const turnPage = (by: 1 | -1) => {
    if (lesson.pages[page + by]) lessonPage.value = { id: lesson.id, page: page + by };
  };
  useEffect(() => {
    lab.layout.turnPage = turnPage;
    return () => {
      lab.layout.turnPage = undefined;
    };
  });
  const next = LESSONS.at(LESSONS.indexOf(lesson) + 1);
  return (
    <>
      <h3>
        {lesson.title}{" "}
        <span class="quiet">
          ({page + 1} of {lesson.pages.length})
        </span>
      </h3>
      <p role="status" class="large">
        {outcomes && fillIn(shown.text, outcomes)}
      </p>
      <div class="row">
        <Button disabled={page === 0} onClick={() => turnPage(-1)}>
          Back
        </Button>
        {page + 1 < lesson.pages.length ? (
          <Button class="primary" onClick={() => turnPage(1)}>
            Continue
          </Button>
        ) : (
          <Button class="primary" onClick={setting(lessonPage, next && { id: next.id, page: 0 })}>
            {next ? "Next lesson" : "Finish"}
          </Button>
        )}
      </div>
      <div class="row">
        <Button class="link" onClick={setting(lessonPage, undefined)}>
          All lessons
        </Button>
        <Button class="link" onClick={setting(isPresenting, true)}>
          Present
        </Button>
      </div>
    </>
  );
}

export function Lessons(): JSX.Element {
  const { lessonPage } = useLab().layout;
  const lesson = LESSONS.find(({ id }) => id === lessonPage.value?.id);
  if (lesson) return <Pages lesson={lesson} page={Math.min(lessonPage.value?.page ?? 0, lesson.pages.length - 1)} />;
  return (
    <ol class="lessons">
      {LESSONS.map(({ id, title }) => (
        <li key={id}>
          <Button class="link" onClick={setting(lessonPage, { id, page: 0 })}>
            {title}
          </Button>
        </li>
      ))}
    </ol>
  );
}
