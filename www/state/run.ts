// One algorithm on one instance: its outline as it streams in, the playhead, and the frame there.

import { batch, computed, effect, signal } from "@preact/signals";
import { proxy } from "comlink";
import type { Algorithm, Frame, Options, Position, Round, Solution } from "../../package/core/types";
import { type RemoteEngine, runJob } from "../engine/pool";
import { clamp, compare, endOf, type Outline } from "../engine/positions";
import type { RoundView } from "../engine/worker";
import { count } from "../explain/words";
import type { Instance } from "./instance";
import { isCancellation, messageOf, report, withTask } from "./notices";

/** Rounds that arrive within this time reach the page together, since each delivery redraws the chart. */
const GATHER_MILLISECONDS = { first: 40, later: 160 };

/** "end" follows the run while it is being solved. */
export type Target = Position | "end";

/** A frame with everything that belongs to it, so that no panel mixes two moments. */
export interface Shot extends RoundView {
  run: Run;
  frame: Frame;
}

export type Status = "solving" | "solved" | "cancelled" | "refused";

let runsStarted = 0;

export class Run implements Outline {
  readonly id = runsStarted++;
  readonly rounds: Round[] = [];
  readonly phases: number;
  /** Read this to follow `rounds`, which grows in place. */
  readonly roundCount = signal(0);
  readonly status = signal<Status>("solving");
  readonly solution = signal<Solution | undefined>(undefined);
  readonly refusal = signal("");
  readonly target = signal<Target>("end");
  readonly shot = signal<Shot | undefined>(undefined);
  readonly position = computed<Position | undefined>(() => {
    if (this.roundCount.value === 0) return undefined;
    return this.target.value === "end" ? endOf(this) : clamp(this, this.target.value);
  });
  /** Settles when solving has ended, in whatever way. */
  readonly finished: Promise<void>;

  private readonly solving = new AbortController();
  private readonly stopFollowing: () => void;
  private gathered: Round[] = [];
  private isFetching = false;
  private isClosed = false;

  /** `standIn` is shown until this run has a frame of its own. */
  constructor(
    readonly instance: Instance,
    readonly options: Options,
    readonly algorithm: Algorithm,
    target: Target,
    standIn?: Shot,
  ) {
    this.phases = algorithm.family.phases;
    this.target.value = target;
    this.shot.value = standIn;
    this.finished = this.solve();
    this.stopFollowing = effect(() => {
      if (this.position.value) void this.follow();
    });
  }

  get engine(): RemoteEngine {
    return this.instance.viewer.engine;
  }

  /** Whether the frame shown is the one at the playhead. */
  get isSettled(): boolean {
    const [shot, position] = [this.shot.peek(), this.position.peek()];
    return !position || (shot?.run === this && compare(shot.frame.position, position) === 0);
  }

  async shotAt(position: Position): Promise<Shot> {
    const { kind } = this.algorithm.family;
    const known = this.shot.peek();
    const linksWithin = kind === "sweep" || kind === "proof" ? this.rounds[position.round].threshold : null;
    const [frame, { links, profile }] = await Promise.all([
      this.engine.frame(this.id, position),
      known?.run === this && known.frame.position.round === position.round
        ? known
        : this.engine.roundView(this.id, position.round, linksWithin, kind === "growth" || kind === "search"),
    ]);
    return { run: this, frame, links, profile };
  }

  close(): void {
    this.isClosed = true;
    this.solving.abort();
    this.stopFollowing();
    void this.engine.close(this.id);
  }

  private async solve(): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const work = async (signal: AbortSignal, progress: (text: string) => void) => {
      await this.engine.open(this.id, this.options);
      const receive = (rounds: Round[]) => {
        if (signal.aborted) return;
        this.gathered.push(...rounds);
        const wait = this.rounds.length === 0 ? GATHER_MILLISECONDS.first : GATHER_MILLISECONDS.later;
        timer ??= setTimeout(() => {
          timer = undefined;
          this.takeGathered();
          progress(`${count(this.rounds.length, "round")} done`);
        }, wait);
      };
      return runJob(this.instance.source, signal, (engine) => engine.solve(this.options, proxy(receive)));
    };
    const outcome = await withTask("Solving", work, this.solving).catch((error: Error) => error);
    clearTimeout(timer);
    batch(() => {
      this.takeGathered();
      if (outcome instanceof Error) {
        this.status.value = isCancellation(outcome) ? "cancelled" : "refused";
        this.refusal.value = messageOf(outcome);
        if (this.rounds.length === 0) this.shot.value = undefined;
      } else {
        this.solution.value = outcome;
        this.status.value = "solved";
      }
    });
  }

  private takeGathered(): void {
    if (this.isClosed || this.gathered.length === 0) return;
    this.engine.append(this.id, this.gathered).catch(report);
    // Checkpoints are of use only to the viewer.
    for (const round of this.gathered) this.rounds.push(round.memory ? { ...round, memory: undefined } : round);
    this.gathered = [];
    this.roundCount.value = this.rounds.length;
  }

  /** One request at a time, always for the latest position, so that scrubbing builds up no queue. */
  private async follow(): Promise<void> {
    if (this.isFetching) return;
    this.isFetching = true;
    try {
      for (let at = this.position.peek(); at && !this.isClosed && !this.isSettled; at = this.position.peek()) {
        this.shot.value = await this.shotAt(at);
      }
    } catch (error) {
      if (!this.isClosed) report(error);
    }
    this.isFetching = false;
  }
}
