// Files as people have them, through the package and the command.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { read, solve } from "../../lib/index.js";
import { kcenter, SLOW } from "./support";

const folder = fileURLToPath(new URL("../fixtures/files", import.meta.url));
const samples = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
/** These may be refused, or be read wrongly with a warning, if the message says this. */
const EXCUSES = {
  "google-distance-matrix.json": "no reading fits",
  "tsplib-role-column.tsp": "no further column",
  "names-other-case.csv": "differ only in case",
};

function optionsOf([flag, value = true]) {
  return flag ? { [flag.slice(2).replace("-e", "E")]: value } : {};
}

test.each(samples)("$file: $about", async ({ file, expect: kind, flags, k, n, radius }) => {
  const outcome = (options) =>
    read(readFileSync(join(folder, file)), options).then(
      (instance) => {
        const found = solve(instance, { algorithm: "exact", k });
        return { isRight: found.n === n && Math.abs(found.radius - radius) < 1e-6, said: instance.warnings.join() };
      },
      (error) => ({ isRight: false, said: error.message }),
    );
  const plain = await outcome({});
  if (kind === "ask") {
    expect(await outcome(optionsOf(flags))).toMatchObject({ isRight: true });
    if (!plain.isRight) expect(plain.said).toContain(flags.join(" "));
  } else if (file in EXCUSES) {
    expect([kind !== "read", plain.said]).toEqual([true, expect.stringContaining(EXCUSES[file])]);
  } else {
    expect(plain).toMatchObject({ isRight: true });
  }
});

test("a refusal carries the options that it names", async () => {
  await expect(read("0,3,4\n3,0,5\n4,6,0")).rejects.toMatchObject({
    remedies: [{ label: "Symmetrize it", change: { symmetrize: true } }, { change: { format: "costs" } }],
  });
});

test("names that look the same are one vertex in any script", async () => {
  expect((await read(`from,to\n한국,b\n${"한국".normalize("NFD")},c`)).n).toBe(3);
});

test("the command takes sites and clients from two files, each with its own columns", SLOW, () => {
  const scratch = mkdtempSync(join(tmpdir(), "kcenter-"));
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const files = Object.entries({ "a.csv": "0,0\n9,0", "b.csv": "1,0,1\n4,0,1\n8,0,3" }).map(([name, text]) => {
    writeFileSync(join(scratch, name), text);
    return join(scratch, name);
  });
  const run = (flags) =>
    JSON.parse(kcenter(["solve", ...files, ...`--algorithm exact --k 1 --json ${flags}`.split(" ")]).stdout);
  expect(run("--columns x,y --columns x,y,demand")).toMatchObject({ n: 5, centers: [2], radius: 8 });
  expect(run("--columns x,y --sites second")).toMatchObject({ centers: [2], radius: 5 });
});
