// The eased way from one picture to the next. A new picture takes over from wherever the old one had got to.

import type { Disc, Picture } from "./picture";

const keyOf = (disc: Disc) => `${disc.vertex} ${disc.isDashed}`;

export class Motion {
  private readonly radii = new Map<string, number>();
  private readonly start = performance.now();
  /** From 0 to 1. */
  progress: number;

  constructor(
    readonly picture: Picture,
    private readonly milliseconds = 0,
    before?: Motion,
  ) {
    this.progress = milliseconds > 0 ? 0 : 1;
    if (!before || milliseconds === 0) return;
    for (const disc of before.picture.discs ?? []) this.radii.set(keyOf(disc), before.radiusOf(disc));
  }

  advance(now: number): void {
    if (this.progress < 1)
      this.progress = 1 - (1 - Math.max(0, Math.min(1, (now - this.start) / this.milliseconds))) ** 3;
  }

  radiusOf(disc: Disc): number {
    const from = this.radii.get(keyOf(disc)) ?? 0;
    return Number.isFinite(from) ? from + (disc.radius - from) * this.progress : disc.radius;
  }
}
