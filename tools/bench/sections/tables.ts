// A cost table, and one with ten times the clients.

import type { Options } from "../../../package/core/types";
import { measure } from "../measure";
import { count, duration, label, megabytes, table } from "../report";

const SITES = 500;
const CLIENTS = [5_000, 50_000];
const K = 10;

const CASES: Options[] = [
  { algorithm: "weighting", iterations: 100 },
  { algorithm: "elimination", sweep: "bisect" },
];

/** A wide table of whole travel costs: distances in a square of side 10,000, with detours of up to a fifth. */
function costTable(clients: number): Uint8Array {
  let state = 1;
  const unit = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const scatter = (length: number) => Array.from({ length }, () => [1e4 * unit(), 1e4 * unit()]);
  const [from, to] = [scatter(SITES), scatter(clients)];
  const rows = from.map(([x, y], site) => {
    const costs = to.map(([u, v]) => Math.round(Math.sqrt((x - u) ** 2 + (y - v) ** 2) * (1 + unit() / 5)));
    return `S${site},${costs.join()}\n`;
  });
  return Buffer.from(`site,${to.map((_, client) => `C${client}`).join()}\n${rows.join("")}`);
}

export async function benchTables(): Promise<void> {
  const texts = CLIENTS.map(costTable);
  const sizes = CLIENTS.map((clients) => `${SITES} × ${count(clients)}`);
  const row = table("", ...sizes, "time", "memory");
  for (const options of CASES) {
    const runs = [];
    for (const text of texts) runs.push(await measure([{ text }], { ...options, k: K }, 1));
    const [small, large] = runs;
    const ratio = (of: (run: typeof small) => number) => `${(of(large) / of(small)).toFixed(1)} ×`;
    if (options === CASES[0]) {
      row(
        "reading",
        ...runs.map(({ first }) => duration(first.reading)),
        ratio(({ first }) => first.reading),
        "",
      );
    }
    const cells = runs.map(({ first, memory, solutions: [{ radius, optimal }] }) => {
      return `${duration(first.solving)}, ${megabytes(memory)}; radius ${count(radius)}${optimal ? ", proved" : ""}`;
    });
    row(
      label(options),
      ...cells,
      ratio(({ first }) => first.solving),
      ratio(({ memory }) => memory),
    );
  }
}
