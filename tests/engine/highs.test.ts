// `exact` against an independent solver.

import loadHighs from "highs";
import { expect, test } from "vitest";
import { read, solve } from "../../lib/index.js";
import { dice, SLOW, upTo } from "./support";

const highs = await loadHighs();

/** The fewest sites that include `alpha` of each client's. */
function fewestCenters(sitesOfClients: number[][], alpha: number): number {
  if (sitesOfClients.some((sites) => sites.length < alpha)) return Number.POSITIVE_INFINITY;
  const names = (sites: number[]) => sites.map((site) => `x${site}`);
  const all = names([...new Set(sitesOfClients.flat())]);
  const rows = sitesOfClients.map((sites) => `${names(sites).join(" + ")} >= ${alpha}`);
  const result = highs.solve(["Minimize", all.join(" + "), "Subject To", ...rows, "Binary", ...all, "End"].join("\n"));
  expect(result.Status).toBe("Optimal");
  return Math.round(result.ObjectiveValue);
}

/** Points, with roles for every other seed of theirs, or a connected graph. */
function draw(seed: number) {
  const below = dice(seed);
  const vertices = upTo(15 + below(110));
  const roles = vertices.map((v) => (seed % 3 === 1 && v > 3 ? ["site", "client", "both"][below(3)] : "both"));
  const edges = [...vertices, ...vertices].filter((v) => v > 1).map((v) => `${v} ${1 + below(v - 1)} ${1 + below(50)}`);
  const points = roles.map((role) => `${below(100)},${below(100)},${role}`);
  const alpha = [1, 2, 1, 3][seed % 4];
  return {
    text: (seed % 3 === 2 ? [`${vertices.length} ${edges.length} 1`, ...edges] : ["x,y,role", ...points]).join("\n"),
    sites: vertices.filter((v) => roles[v - 1] !== "client"),
    clients: vertices.filter((v) => roles[v - 1] !== "site"),
    alpha,
    k: alpha + below(12),
  };
}

test.each(upTo(48))("exact equals HiGHS on instance %i", SLOW, async (seed) => {
  const { text, sites, clients, alpha, k } = draw(seed);
  const instance = await read(text);
  const within = (those: number[], isNear: (distance: number) => boolean) =>
    clients.map((client) => those.filter((site) => isNear(instance.distance(site, client))));
  const [bisected, descended] = (["bisect", "descend"] as const).map((sweep) =>
    solve(instance, { algorithm: "exact", k, alpha, sweep }),
  );
  const { radius } = bisected;
  for (const { centers, ...solution } of [bisected, descended]) {
    expect(solution).toMatchObject({ radius, lowerBound: radius, optimal: true });
    expect(centers.length).toBeLessThanOrEqual(k);
    expect(sites.filter((site) => centers.includes(site))).toHaveLength(centers.length);
    expect(within(centers, (distance) => distance <= radius).filter((near) => near.length < alpha)).toEqual([]);
  }
  const nearer = within(sites, (distance) => distance < radius);
  expect(fewestCenters(nearer, alpha)).toBeGreaterThan(k);
});
