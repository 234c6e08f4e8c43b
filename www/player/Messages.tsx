// Errors, and long work with its progress.

import type { JSX } from "preact";
import { useLab } from "../state/context";
import { Button } from "../widgets/controls";

export function Messages(): JSX.Element {
  const { notices, tasks } = useLab();
  const shown = notices.shown.value;
  const remedy = () => {
    notices.dismiss();
    return shown?.remedy?.apply();
  };
  return (
    <div class="messages">
      {shown && (
        <div class="notice" role="alert">
          <p>{shown.text}</p>
          {shown.remedy && <Button onClick={remedy}>{shown.remedy.label}</Button>}
          <Button onClick={notices.dismiss}>Dismiss</Button>
        </div>
      )}
      {tasks.list.value.map(({ id, label, progress, cancel }) => (
        <div class="task" key={id}>
          <progress aria-label={label} />
          <p>
            {label}… {progress}
          </p>
          <Button onClick={cancel}>Cancel</Button>
        </div>
      ))}
    </div>
  );
}
