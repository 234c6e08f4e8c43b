// Each lesson's instance shows what its text claims.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { initSync, Model } from "../../generated/kcenter";
import { csvOf, fillIn, outcomesOf, targetOf } from "../../www/lessons/lesson";
import lessons from "../../www/lessons/lessons.json";

initSync({ module: readFileSync(new URL("../../generated/kcenter_bg.wasm", import.meta.url)) });

const CLAIMS = {
  problem({ quick, best, more }) {
    expect(best.solution.optimal).toBe(true);
    expect(quick.solution.radius).toBeGreaterThan(best.solution.radius);
    expect(more.solution.radius).toBeLessThan(15);
    return ["begin", "done", expect.stringMatching(/best|feasible/), expect.stringMatching(/best|feasible/)];
  },
  gonzalez({ run }) {
    expect(run.solution.radius).toBe(2 * run.optimum);
    expect(run.solution.centers).toEqual([0, 5]);
    return ["add", "farthest", "witness", "witness"];
  },
  greedy({ run, gonzalez }, frames) {
    expect(frames[0].assignment.radius).toBe(run.solution.radius);
    expect(frames[1].cause).toHaveLength(2);
    expect(run.solution.radius).toBeGreaterThan(2 * run.optimum);
    expect(gonzalez.solution.radius).toBe(run.optimum);
    return ["add", "stall", "done", "witness"];
  },
  thresholds({ run }, frames) {
    expect(frames[1].centers.length).toBeGreaterThan(run.solution.k);
    return ["begin", "too-many", "begin", "fits"];
  },
  elimination({ run }) {
    expect(run.solution.radius).toBe(run.optimum);
    return ["begin", "spare", "eliminate", "last-chance", "fits"];
  },
  "not-monotone"({ run, larger, bisect }) {
    expect(larger.solution.threshold).toBeGreaterThan(run.solution.threshold);
    expect(larger.solution.centers.length).toBeGreaterThan(run.solution.centers.length);
    expect(bisect.solution.radius).toBeGreaterThan(run.solution.radius);
    return ["fits", "fits", "fits"];
  },
};

test.each(lessons)("$title", async (lesson) => {
  const model = Model.read(new TextEncoder().encode(csvOf(lesson)), {});
  const outcomes = await outcomesOf(lesson, async (options) => {
    const rounds = [];
    return { solution: model.solve(options, (batch) => rounds.push(...batch)), rounds };
  });
  const frames = lesson.pages.map((page) => {
    expect(fillIn(page.text, outcomes)).not.toMatch(/[{}–]/);
    const [{ rounds }, replay, target] = [
      outcomes[page.run],
      model.replay(lesson.runs[page.run]),
      targetOf(page, outcomes),
    ];
    replay.append(rounds);
    return replay.frame(
      target === "end" ? { round: rounds.length - 1, step: rounds.at(-1).steps + 1, phase: 0 } : target,
    );
  });
  const actions = CLAIMS[lesson.id](outcomes, frames);
  expect(frames.map(({ event }) => event.action)).toEqual(actions);
});
