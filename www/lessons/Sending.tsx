// The three ways in which a lesson travels.

import type { JSX } from "preact";
import { pause } from "../engine/aborting";
import { addressWith } from "../sharing/bundle";
import { Copyable } from "../widgets/Copyable";
import { Button } from "../widgets/controls";
import { download, fileNameOf } from "../widgets/download";
import { useAnswer } from "../widgets/hooks";
import { formatLesson, type Lesson } from "./lesson";
import { CARRIED } from "./library";
import { offlineCopy } from "./offline-copy";

/** Packing waits for a pause in the typing. */
const TYPING_MILLISECONDS = 200;

export function Sending({ lesson }: { lesson: Lesson }): JSX.Element {
  const link = useAnswer(
    async (signal) => {
      await pause(signal, TYPING_MILLISECONDS);
      return {
        address: await addressWith(formatLesson(lesson), (data) => ({ lesson: { id: CARRIED, page: 0, data } })),
      };
    },
    [lesson],
  );
  const name = fileNameOf(lesson.title);
  return (
    <fieldset>
      <legend>Pass it on</legend>
      <div class="row">
        <Button onClick={() => download(`${name}.lesson.json`, [formatLesson(lesson)], "application/json")}>
          Save lesson file
        </Button>
        <Button onClick={async () => download(`${name}.html`, [await offlineCopy(formatLesson(lesson))], "text/html")}>
          Save offline copy
        </Button>
      </div>
      {link?.address && <Copyable label="Lesson link" text={link.address} />}
      {link && !link.address && <p class="warning">This lesson is too big for a link. Pass on a file instead.</p>}
      {IS_SINGLE_FILE && link?.address && location.protocol === "file:" && (
        <p class="quiet">This link names a file on your computer, so send others the offline copy.</p>
      )}
    </fieldset>
  );
}
