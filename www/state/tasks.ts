// Long work, listed with its progress and a way to cancel it.

import { type Signal, signal } from "@preact/signals";
import { ownedBy, untilAborted } from "../engine/aborting";

export interface Task {
  id: number;
  label: string;
  progress: Signal<string>;
  cancel(): void;
}

export type Work<Result> = (signal: AbortSignal, progress: (text: string) => void) => Promise<Result>;

export class Tasks {
  readonly list = signal<Task[]>([]);
  private started = 0;

  /** Rejects as soon as the task is cancelled or an owner ends, whatever the work is waiting for. */
  async run<Result>(label: string, owners: AbortSignal[], work: Work<Result>): Promise<Result> {
    const life = ownedBy(...owners);
    life.signal.throwIfAborted();
    const task: Task = { id: this.started++, label, progress: signal(""), cancel: () => life.abort() };
    const progress = (text: string) => {
      task.progress.value = text;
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
