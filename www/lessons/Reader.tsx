// A lesson being read, a page at a time.

import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { capitalize, count } from "../explain/words";
import { HandIn } from "../homework/HandIn";
import { useLab } from "../state/context";
import type { Lab } from "../state/lab";
import type { LessonPage } from "../state/layout";
import type { Run } from "../state/run";
import { Button, setting } from "../widgets/controls";
import { useHeading } from "./heading";
import { type Lesson, titleOfLesson } from "./lesson";
import { COURSE_IDS, isDraft, Library, newDraftId, writingId } from "./library";
import { PageQuestion } from "./PageQuestion";
import { goToMoment, pageShown, type Setup, targetOf } from "./page";
import { useProgress, workOf } from "./progress";
import { useStaging } from "./staging";

/** The course is one run of pages, so that a clicker goes on from one lesson to the next. */
function neighbour(lab: Lab, lesson: Lesson, from: LessonPage, by: 1 | -1): LessonPage | undefined {
  const lengthOf = (id: string) => (lab.feature(Library).lessons.peek()?.get(id) ?? lesson).pages.length;
  const page = Math.min(from.page, lengthOf(from.id) - 1) + by;
  if (page >= 0 && page < lengthOf(from.id)) return { id: from.id, data: from.data, page };
  const id = COURSE_IDS.includes(from.id) ? COURSE_IDS[COURSE_IDS.indexOf(from.id) + by] : undefined;
  return id ? { id, page: by > 0 ? 0 : lengthOf(id) - 1 } : undefined;
}

function Replay({ setup }: { setup: Setup }): JSX.Element {
  const lab = useLab();
  const { isPlaying } = lab.playhead;
  const play = () => {
    goToMoment(lab, setup);
    isPlaying.value = true;
  };
  return (
    <Button onClick={isPlaying.value ? setting(isPlaying, false) : play}>{isPlaying.value ? "Stop" : "Play it"}</Button>
  );
}

export function Reader({ run, lesson, place }: { run: Run; lesson: Lesson; place: LessonPage }): JSX.Element {
  const lab = useLab();
  const { lessonPage, isPresenting } = lab.layout;
  const index = Math.min(place.page, lesson.pages.length - 1);
  const page = lesson.pages[index];
  const { setup, trouble, original, isChanged, hasMoved, restore } = useStaging(run, page, place.keepsSetup ?? false);
  const [progress, update] = useProgress(lesson);
  const heading = useHeading(page);

  const turnPage = (by: 1 | -1) => {
    lessonPage.value = neighbour(lab, lesson, lessonPage.peek() ?? place, by) ?? lessonPage.peek();
  };
  useLayoutEffect(() => {
    lab.layout.turnPage = turnPage;
    return () => {
      lab.layout.turnPage = undefined;
    };
  }, [lesson]);
  useLayoutEffect(() => {
    const shown = place.keepsSetup && COURSE_IDS.includes(place.id) ? pageShown(lab, lesson, index) : index;
    if (shown !== index) lessonPage.value = { ...place, page: shown };
  }, [place]);
  const write = () => {
    const id = isDraft(place.id) ? place.id : newDraftId();
    if (id !== place.id) lab.feature(Library).keep(id, lesson);
    lessonPage.value = { id: writingId(id), page: index };
  };
  const clear = () => {
    update(() => ({}));
    restore();
  };

  const [isLast, next] = [index + 1 === lesson.pages.length, neighbour(lab, lesson, place, 1)];
  const questions = workOf(lesson, progress).pages;
  const answered = questions.filter(({ answer }) => answer).length;
  return (
    <div class="stack reader">
      <h3 ref={heading} tabIndex={-1}>
        {titleOfLesson(lesson)}{" "}
        <span class="quiet">
          ({index + 1} of {lesson.pages.length})
        </span>
      </h3>
      <div role="status">
        {trouble || isChanged || hasMoved ? (
          <p class="warning">
            {trouble && `This page cannot be shown. ${capitalize(trouble)}`}
            {isChanged && "The instance or the options have changed, so this page's text no longer holds."}
            {hasMoved && "The run is at another moment than the one that this page describes."}{" "}
            <Button onClick={restore}>Back to the page</Button>
          </p>
        ) : null}
        {!trouble && !isChanged && <p class={`lesson-text ${hasMoved ? "quiet" : ""}`}>{page.text}</p>}
      </div>
      {setup && original && !isChanged && (
        <PageQuestion
          key={`${place.id} ${index}`}
          {...{ run, page, original }}
          target={targetOf(setup, lab.runs.value.indexOf(run))}
          answer={progress[index]}
          onAnswer={(answer) => update((known) => ({ ...known, [index]: answer }))}
        />
      )}
      <div class="row turning">
        <Button aria-disabled={!neighbour(lab, lesson, place, -1)} onClick={() => turnPage(-1)}>
          Back
        </Button>
        <Button
          class="primary"
          onClick={next ? () => turnPage(1) : isDraft(place.id) ? write : setting(lessonPage, undefined)}
        >
          {isLast ? (next ? "Next lesson" : "Finish") : "Continue"}
        </Button>
        {setup && page.playsTo && !page.ask && !isChanged && <Replay setup={setup} />}
      </div>
      {!isPresenting.value && (
        <>
          {isLast && answered > 0 && (
            <>
              <p class="quiet">
                You have answered {answered} of {count(questions.length, "question")}.
              </p>
              <HandIn work={async () => workOf(lesson, progress)} inputs={[progress]} />
            </>
          )}
          <div class="row small-links">
            <Button class="link" onClick={setting(lessonPage, undefined)}>
              All lessons
            </Button>
            <Button class="link" onClick={setting(isPresenting, true)}>
              Present
            </Button>
            <Button class="link" onClick={write}>
              {isDraft(place.id) ? "Back to writing" : "Copy and edit"}
            </Button>
            {answered > 0 && (
              <Button class="link" onClick={clear}>
                Clear my answers
              </Button>
            )}
          </div>
        </>
      )}
    </div>
  );
}
