import { proxy } from "comlink";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { Round } from "../../package/core/types";
import { runJob } from "../engine/pool";
import { textSource } from "../engine/source";
import { Button, setting } from "../panels/controls";
import { useAnswer, useGrip } from "../panels/hooks";
import { instance, open } from "../state/lab";
import { report } from "../state/notices";
import { seek } from "../state/playhead";
import { lessonPage, setPresenting, showsOptimum } from "../state/ui";
import { remember } from "../state/undo";
import { csvOf, fillIn, type Lesson, outcomesOf, targetOf } from "./lesson";
import data from "./lessons.json";

const LESSONS = data as unknown as Lesson[];

function Pages({ lesson, page }: { lesson: Lesson; page: number }): JSX.Element {
  const source = useMemo(() => textSource(lesson.title, csvOf(lesson)), [lesson]);
  const outcomes = useAnswer(
    (signal) =>
      runJob(source, signal, (engine) =>
        outcomesOf(lesson, async (options) => {
          const rounds: Round[] = [];
          return {
            solution: await engine.solve(
              options,
              proxy((batch: Round[]) => void rounds.push(...batch)),
            ),
            rounds,
          };
        }),
      ),
    [lesson],
  );
  const shown = lesson.pages[page];
  useEffect(() => {
    if (!outcomes || lessonPage.peek()?.keepsSetup) return;
    const commit = instance.peek()?.source === source ? undefined : remember();
    showsOptimum.value = shown.showsOptimum ?? false;
    open({ source, options: () => [lesson.runs[shown.run]] })
      .then(() => {
        commit?.();
        seek(targetOf(shown, outcomes));
      })
      .catch(report);
  }, [outcomes, page]);

  const turnPage = (by: 1 | -1) => {
    if (lesson.pages[page + by]) lessonPage.value = { id: lesson.id, page: page + by };
  };
  useGrip({ turnPage }, [lesson, page]);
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
        <Button class="link" onClick={() => setPresenting(true)}>
          Present
        </Button>
      </div>
    </>
  );
}

export function Lessons(): JSX.Element {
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
