// Farthest-point sampling beside fpsample, on the same points.

import { measure } from "../measure";
import { exported, fpsample, native } from "../peers";
import { duration, note, table, target } from "../report";

const [N, K] = [1_000_000, 1_000];

export async function benchGonzalez(): Promise<void> {
  const input = { shape: "uniform", n: N } as const;
  const options = { algorithm: "gonzalez-random", k: K, first: 0 };
  const file = await exported(input, "million");
  const peer = fpsample(file, K);
  if (!peer) note("fpsample is left out: it needs python3 with venv and pip.");
  const row = table("program", "time, index included", "radius", "target");
  const { first, best } = await measure([input], options);
  for (const [name, { solving, radii }] of [
    ["WebAssembly, first", first],
    ["WebAssembly, best", best],
    ["native, best", native([file], options)],
  ] as const) {
    const goal = peer && name.startsWith("Web") ? target("no slower than h = 7", solving <= peer.indexed.seconds) : "";
    row(name, duration(solving), radii[0].toFixed(4), goal);
  }
  if (!peer) return;
  row(
    "fpsample `bucket_fps_kdline_sampling`, h = 7, best",
    duration(peer.indexed.seconds),
    peer.indexed.radius.toFixed(4),
    "",
  );
  row("fpsample `fps_sampling`", duration(peer.plain.seconds), peer.plain.radius.toFixed(4), "");
}
