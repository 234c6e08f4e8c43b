// Open centers and the curve of radius against k, from the command and the package.

import { describe, expect, test } from "vitest";
import { read, solve, step } from "../../lib/index.js";
import { kcenter, LINE, SLOW } from "./support";

const TOWNS = 'label,x,y\nAlton,0,0\n"Bath, North",2,0\nCafé,3,0\n2,7,0\n101,8,0\nAlton,10,0\n';

const run = (command: string, input: string, ...flags: string[]) => kcenter([command, "-", ...flags], input);
const opening = (...open: string[]) =>
  run("solve", TOWNS, "--algorithm", "exact", "--k", "2", "--json", ...open.flatMap((list) => ["--open", list]));

describe("--open", SLOW, () => {
  test.each([
    [["6,1"], [1, 6]],
    [["Cafe\u0301, 101"], [3, 5]],
    [
      ["Bath, North", "6"],
      [2, 6],
    ],
  ])("%j are the centers %j", (open, centers) => {
    expect(JSON.parse(opening(...open).stdout).centers).toEqual(centers);
  });

  test("takes digits for a number, and warns if they are another site's label", () => {
    const { stdout, stderr } = opening("2");
    expect(JSON.parse(stdout).centers[0]).toBe(2);
    expect(stderr).toContain("the site labelled 2 is 4");
  });

  test.each([
    ["Derby", '"Derby" is the label of no vertex; the sites are Alton, '],
    ["Alton", "could be vertex 1 or 6"],
    ["7", "there is no vertex 7"],
    ["0", "an open center must be a whole number, at least 1"],
    ["1,2,3", "more open centers (3) than k (2)"],
  ])("refuses %s", (open, cause) => {
    expect(opening(open)).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  });
});

test("the package grows from open centers, which are there from the first event", async () => {
  const towns = await read(TOWNS);
  const options = { algorithm: "gonzalez-plus", k: 2, open: ["Café"] };
  expect(solve(towns, options)).toMatchObject({ centers: [3, 6], radius: 3 });
  expect([...step(towns, options)].map((event) => [event.action, event.state().centers])).toEqual([
    ["begin", [3]],
    ["farthest", [3]],
    ["add", [3, 6]],
    ["witness", [3, 6]],
  ]);
  expect(() => solve(towns, { ...options, algorithm: "gonzalez-random", first: 1 })).toThrow("first center");
  expect(() => solve(towns, { ...options, algorithm: "tabu" })).toThrow("those that do: gonzalez-random");
});

describe("curve", SLOW, () => {
  const radii = (input: string, ...flags: string[]) =>
    JSON.parse(run("curve", input, "--json", ...flags).stdout).map(({ k, radius, optimal }) => [k, radius, optimal]);

  test("proves each k, and ends once more centers cannot help", () => {
    expect(radii(LINE)).toEqual([7, 2, 2, 1, 1, 0].map((radius, index) => [index + 1, radius, true]));
    expect(run("curve", LINE).stdout).toMatch(/^ +2 +2 +2 +optimal +2 5$/m);
  });

  test("starts from the open centers", () => {
    expect(radii(LINE, "--open", "1,2", "--k", "3")).toEqual([
      [2, 8, true],
      [3, 2, true],
    ]);
    expect(run("curve", LINE, "--open", "1,2", "--k", "1").stderr).toContain("more open centers (2) than k (1)");
  });

  test("has a row without a radius where k is too few", () => {
    expect(radii("from,to,cost\na,b,4\nc,d,5\n", "--k", "2")).toEqual([
      [1, null, false],
      [2, 5, true],
    ]);
  });
});
