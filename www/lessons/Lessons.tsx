// The Lessons panel: the list, or the lesson that is being read or written.

import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { capitalize } from "../explain/words";
import { INCLUDED_LESSON } from "../sharing/address";
import { useLab } from "../state/context";
import { messageOf } from "../state/notices";
import type { Run } from "../state/run";
import { Button, setting } from "../widgets/controls";
import { useAnswer } from "../widgets/hooks";
import { type Lesson, titleOfLesson } from "./lesson";
import {
  CARRIED,
  COURSE_IDS,
  draftId,
  isDraft,
  isWriting,
  Library,
  newDraftId,
  readCarried,
  writingId,
} from "./library";
import { Reader } from "./Reader";
import { Writer } from "./Writer";

const BLANK: Lesson = { title: "", pages: [] };

function Removal({ id, title }: { id: string; title: string }): JSX.Element {
  const library = useLab().feature(Library);
  const [isSure, setSure] = useState(false);
  return (
    <Button
      class="link"
      aria-label={`${isSure ? "Delete for good" : "Delete"}: ${title}`}
      onBlur={() => setSure(false)}
      onClick={() => (isSure ? library.remove(id) : setSure(true))}
    >
      {isSure ? "Delete for good" : "Delete"}
    </Button>
  );
}

function Contents({ lessons }: { lessons: ReadonlyMap<string, Lesson> }): JSX.Element {
  const { lessonPage, dialog } = useLab().layout;
  const entry = ([id, lesson]: [string, Lesson]) => (
    <li key={id}>
      <Button class="link" onClick={setting(lessonPage, { id: writingId(id), page: 0 })}>
        {titleOfLesson(lesson)}
      </Button>
      {isDraft(id) && <span class="quiet"> (draft)</span>}{" "}
      {!COURSE_IDS.includes(id) && id !== INCLUDED_LESSON && <Removal id={id} title={titleOfLesson(lesson)} />}
    </li>
  );
  const own = [...lessons].filter(([id]) => !COURSE_IDS.includes(id));
  return (
    <>
      <ol class="lessons">{[...lessons].filter(([id]) => COURSE_IDS.includes(id)).map(entry)}</ol>
      <Button onClick={setting(dialog, "cards")}>Algorithm cards</Button>
      <h3>For teachers</h3>
      {own.length > 0 && <ul class="lessons">{own.map(entry)}</ul>}
      <div class="row">
        <Button onClick={() => setting(lessonPage, { id: writingId(newDraftId()), page: 0 })()}>New lesson</Button>
        <Button onClick={setting(dialog, "marking")}>Mark answers</Button>
      </div>
      <p class="quiet">A lesson's file opens like any other, with Open file.</p>
    </>
  );
}

export function Lessons({ run }: { run: Run }): JSX.Element | null {
  const lab = useLab();
  const { lessonPage } = lab.layout;
  const [lessons, place] = [lab.feature(Library).lessons.value, lessonPage.value];
  const isCarried = place?.id === CARRIED;
  const carried = useAnswer(
    () => (isCarried ? readCarried(place.data).catch((error) => capitalize(messageOf(error))) : undefined),
    [isCarried, place?.data],
  );
  // Whoever comes back from another panel finds what they changed there.
  useLayoutEffect(
    () => () => {
      const left = lessonPage.peek();
      lessonPage.value = left && { ...left, keepsSetup: true };
    },
    [],
  );
  if (!lessons || (isCarried && !carried)) return null;
  if (!place) return <Contents lessons={lessons} />;
  if (isWriting(place.id)) {
    const id = draftId(place.id);
    return <Writer key={id} run={run} id={id} lesson={lessons.get(id) ?? BLANK} index={place.page} />;
  }
  const lesson = carried ?? lessons.get(place.id);
  if (typeof lesson === "object" && lesson.pages.length > 0) return <Reader run={run} lesson={lesson} place={place} />;
  const missing = `There is no lesson “${place.id.slice(0, 40)}” here. One that was kept in another browser has to be sent as a lesson's link or file.`;
  return (
    <>
      <p class="warning" role="alert">
        {typeof lesson === "string" ? lesson : missing}
      </p>
      <Contents lessons={lessons} />
    </>
  );
}
