import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./controls";

interface Props {
  title: string;
  children: ComponentChildren;
  onClose(): void;
  isWide?: boolean;
}

export function Dialog({ title, children, onClose, isWide }: Props): JSX.Element {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => ref.current?.showModal(), []);
  return (
    <dialog ref={ref} class={isWide ? "wide" : ""} aria-label={title} onClose={onClose}>
      <div class="heading">
        <h2>{title}</h2>
        <Button onClick={() => ref.current?.close()}>Close</Button>
      </div>
      {children}
    </dialog>
  );
}
