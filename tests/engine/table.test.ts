import { expect, test } from "vitest";
import { byName } from "../../package/table/results";

test("instances are ordered as a numeric collator orders them", () => {
  const names = ["pmed", "Pmed", "p_", "é", ""].flatMap((stem) =>
    ["", "2", "02", "10", "1.5", "9007199254740993"].flatMap((number) =>
      ["", ".txt", "b.csv"].map((end) => stem + number + end),
    ),
  );
  const { compare } = new Intl.Collator("en", { numeric: true });
  const signs = (order) => names.map((a) => names.map((b) => Math.sign(order(a, b))));
  expect(signs(byName)).toEqual(signs(compare));
});
