import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { refusal } from "../../package/core/refusal";
import { Button } from "./controls";

export function Copyable({ label, text }: { label: string; text: string }): JSX.Element {
  const [copied, setCopied] = useState("");
  const copy = async () => {
    if (!navigator.clipboard) throw refusal("this browser does not let the page copy; select the text and copy it");
    await navigator.clipboard.writeText(text);
    setCopied(text);
  };
  return (
    <div class="row copyable">
      <input readOnly aria-label={label} value={text} onFocus={(event) => event.currentTarget.select()} />
      <Button onClick={copy}>{copied === text ? "Copied" : `Copy ${label.toLowerCase()}`}</Button>
    </div>
  );
}
