// Errors, and long work with its progress.

import type { JSX } from "preact";
import { notice, tasks } from "../state/notices";
import { Button, setting } from "./controls";

export function Messages(): JSX.Element {
  const shown = notice.value;
  const remedy = () => {
    notice.value = undefined;
    shown?.remedy?.apply();
  };
  return (
    <div class="messages">
      {shown && (
        <div class="notice" role="alert">
          <p>{shown.text}</p>
          {shown.remedy && <Button onClick={remedy}>{shown.remedy.label}</Button>}
          <Button onClick={setting(notice, undefined)}>Dismiss</Button>
        </div>
      )}
      {tasks.value.map(({ id, label, progress, controller }) => (
        <div class="task" key={id}>
          <progress aria-label={label} />
          <p>
            {label}… {progress}
          </p>
          <Button onClick={() => controller.abort()}>Cancel</Button>
        </div>
      ))}
    </div>
  );
}
