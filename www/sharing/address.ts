// Keeps the address bar and the page in step, in both directions.

import { effect } from "@preact/signals";
import { isCancellation } from "../engine/aborting";
import type { Source } from "../engine/source";
import type { Lab, Opening } from "../state/lab";
import { addressOf, linkOf, linkOpening } from "./lab-link";
import { formatLink, type LinkedSource } from "./link";
import { type Opened, toLinked } from "./linked-source";
import { storeFile } from "./storage";

/** Safari allows 100 changes of address in 30 seconds: a burst of these, then one at each interval. */
const BURST = 30;
const REFILL_MILLISECONDS = 500;

/** The id of the lesson that an offline copy opens on, and of the element that holds it. */
export const INCLUDED_LESSON = "included";

function firstFragment(): string {
  return document.getElementById(INCLUDED_LESSON) ? `v=1&lesson=${INCLUDED_LESSON}` : "v=1";
}

export function addressOpening(lab: Lab, hash = location.hash): Promise<Opening> {
  return linkOpening(lab, hash.slice(1) || firstFragment());
}

export class Address {
  private allowance = BURST;
  private isStale = false;
  /** What the address would say of the page as it was when a link failed. Until that changes, the link stays. */
  private sinceFailure: string | undefined;
  private following = 0;
  private latest: { source: Source; linked: Promise<LinkedSource> } | undefined;

  constructor(private readonly lab: Lab) {}

  start(): void {
    void this.follow();
    // A write may come between the change and its event, and put the old address back.
    addEventListener("hashchange", ({ newURL }) => this.follow(new URL(newURL).hash));
    // An embedded player leaves its address alone, so that reloading the host page starts it afresh.
    effect(() => {
      if (linkOf(this.lab, undefined).isEmbedded) return;
      if (this.lab.playhead.isPlaying.value) this.isStale = true;
      else void this.write();
    });
    setInterval(() => {
      this.allowance = Math.min(BURST, this.allowance + 1);
      if (this.isStale) void this.write();
    }, REFILL_MILLISECONDS);
  }

  private get signature(): string {
    const [run] = this.lab.runs.peek();
    return run ? `${run.id} ${formatLink(linkOf(this.lab, undefined))}` : "";
  }

  private async follow(hash = location.hash): Promise<void> {
    const { lab } = this;
    this.following++;
    try {
      await lab.load("Opening the link", () => addressOpening(lab, hash));
    } catch (error) {
      if (!isCancellation(error)) this.sinceFailure = this.signature;
      lab.notices.report(error);
    }
    this.following--;
    await this.write();
  }

  /** If the browser will not store the file, the address still names it, and says on opening that it is missing. */
  private async linkAndStore(opened: Opened, earlier: Promise<unknown> | undefined): Promise<LinkedSource> {
    const { source } = opened;
    const linked = await toLinked(opened);
    // One at a time, since each edit removes the others of its series.
    await earlier;
    if (linked.kind !== "stored" || source.kind !== "file" || source !== this.latest?.source) return linked;
    await storeFile(linked.key, { ...source, reading: linked.reading, parts: linked.parts }).catch(() =>
      this.lab.notices.show(
        "This instance is too big for a link, and the browser would not store it. To keep it, save a workspace file from Share.",
      ),
    );
    return linked;
  }

  private async write(): Promise<void> {
    const instance = this.lab.instance.peek();
    if (!instance || this.lab.layout.isEmbedded.peek()) return;
    const { source } = instance;
    if (source !== this.latest?.source)
      this.latest = { source, linked: this.linkAndStore(instance, this.latest?.linked) };
    const linked = await this.latest.linked;
    // An address that is being opened is not written over.
    if (source !== this.lab.instance.peek()?.source || this.following > 0 || this.signature === this.sinceFailure)
      return;
    this.isStale = this.allowance === 0;
    if (this.isStale) return;
    this.allowance--;
    history.replaceState(null, "", addressOf(linkOf(this.lab, linked)));
  }
}
