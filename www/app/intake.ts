// Drops and pastes, wherever on the page they land.

import { openFiles } from "../files/open-file";
import type { Lab } from "../state/lab";
import { isTyping } from "./keys";
export function listenForFiles(lab: Lab): void {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (event.defaultPrevented) return;
    event.preventDefault();
    void openFiles(lab, [...(event.dataTransfer?.files ?? [])]);
  });
  addEventListener("paste", (event) => {
    if (isTyping(event) || lab.layout.dialog.peek()) return;
    const text = event.clipboardData?.getData("text/plain");
    // A spreadsheet puts a picture of the cells on the clipboard beside their text.
    void openFiles(lab, text ? [new File([text], "Pasted text")] : [...(event.clipboardData?.files ?? [])]);
  });
}
