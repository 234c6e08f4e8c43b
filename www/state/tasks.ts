// Long work, listed with its progress and a way to cancel it.

import { type Signal, signal } from "@preact/signals";
import { ownedBy, untilAborted } from "../engine/aborting";

export interface Task {
  id: number;
  label: string;
  progress: Signal<string>;
  /** How much is done, from 0 to 1, if that is known. */
  share: Signal<number | undefined>;
  cancel(): void;
}

export type Work<Result> = (signal: AbortSignal, progress: (text: string, share?: number) => void) => Promise<Result>;

export class Tasks {
  readonly list = signal<Task[]>([]);
  private started = 0;

  /** Rejects as soon as the task is cancelled or an owner ends, whatever the work is waiting for. */
  async run<Result>(label: string, owners: AbortSignal[], work: Work<Result>): Promise<Result> {
    const life = ownedBy(...owners);
    life.signal.throwIfAborted();
    const task: Task = {
      id: this.started++,
      label,
      progress: signal(""),
      share: signal(undefined),
      cancel: () => life.abort(),
    };
    const progress = (text: string, share?: number) => {
      task.progress.value = text;
      task.share.value = share;
    };
    this.list.value = [...this.list.peek(), task];
    try {
      return await untilAborted(life.signal, work(life.signal, progress));
    } finally {
      life.abort();
      this.list.value = this.list.peek().filter((other) => other !== task);
    }
  }
}
