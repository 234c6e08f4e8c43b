// Whether reading grows linearly with the number of points.

import { freshEngine } from "../engine";
import { PASSES, timed } from "../measure";
import { count, duration, megabytes, table } from "../report";

const SIZES = [100_000, 1_000_000];

function lines(n: number, line: (x: string, y: string, number: number) => string): string[] {
  const coordinate = (index: number, irrational: number) => (80 * ((index * irrational) % 1)).toFixed(5);
  return Array.from({ length: n }, (_, i) => line(coordinate(i, Math.SQRT2), coordinate(i, Math.PI), i + 1));
}

const FORMATS: Record<string, (n: number) => string> = {
  "CSV of x, y": (n) => `x,y\n${lines(n, (x, y) => `${x},${y}\n`).join("")}`,
  "CSV of name, lat, lon": (n) => `name,lat,lon\n${lines(n, (x, y, i) => `place ${i},${x},${y}\n`).join("")}`,
  "JSON objects": (n) => `[${lines(n, (x, y) => `{"x":${x},"y":${y}}`).join(",")}]`,
  TSPLIB: (n) =>
    `DIMENSION: ${n}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n${lines(n, (x, y, i) => `${i} ${x} ${y}\n`).join("")}`,
};

async function read(text: Uint8Array): Promise<{ seconds: number; memory: number }> {
  const engine = await freshEngine();
  const pass = () => timed(() => engine.open({ text }).free())[1];
  const [first, memory] = [pass(), engine.memory()];
  return { seconds: Math.min(first, ...Array.from({ length: PASSES - 1 }, pass)), memory };
}

export async function benchReading(): Promise<void> {
  const row = table("format", ...SIZES.map((n) => `${count(n)} points`), "time grows", "memory grows");
  for (const [name, write] of Object.entries(FORMATS)) {
    const [few, many] = SIZES.map((n) => Buffer.from(write(n)));
    const [small, large] = [await read(few), await read(many)];
    const figures = [small, large].map(({ seconds, memory }) => `${duration(seconds)}, ${megabytes(memory)}`);
    const growth = [large.seconds / small.seconds, large.memory / small.memory];
    row(name, ...figures, ...growth.map((factor) => `${factor.toFixed(1)} ×`));
  }
}
