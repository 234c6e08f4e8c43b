// The link codec, on mutated input. `FUZZ_RUNS` makes it a longer fuzzing run.

import { expect, test } from "vitest";
import { formatLink, type Link, parseLink } from "../../www/sharing/link";
import { pack, unpack } from "../../www/sharing/packing";
import frozen from "../browser/frozen.json";

const RUNS = Number(process.env.FUZZ_RUNS ?? 3000);
const PIECES = [
  "&",
  "=",
  "%",
  "-",
  ".",
  "b.",
  "0",
  "9e99",
  "99999999999999999999",
  "\u0000",
  "é",
  "__proto__=1",
  "&at=",
  "&v=",
  "&n=",
  "&data=",
];

let state = 1;
function below(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}

function mutate(text) {
  const at = below(text.length);
  return (
    text.slice(0, at) +
    [PIECES[below(PIECES.length)], "", String.fromCharCode(32 + below(95))][below(3)] +
    text.slice(at + below(4))
  );
}

test("a mutated link is refused with a message, or else survives being written and read again", {
  timeout: 600_000,
}, async () => {
  const outcomes = { opened: 0, refused: 0 };
  for (let run = 0; run < RUNS; run++) {
    const text = mutate(mutate(frozen.links[below(frozen.links.length)].link));
    let link: Link;
    try {
      link = parseLink(text);
      if (link.source?.kind === "packed") await unpack(link.source.data, 2 ** 20);
    } catch (error) {
      expect(error.name, text).toBe("Refusal");
      outcomes.refused++;
      continue;
    }
    expect(formatLink(parseLink(formatLink(link))), text).toBe(formatLink(link));
    outcomes.opened++;
  }
  expect(Math.min(outcomes.opened, outcomes.refused)).toBeGreaterThan(RUNS / 100);
});

test("packing gives back every byte", async () => {
  for (const length of [0, 1, 2, 3, 3071, 24_577, 100_000]) {
    const bytes = Uint8Array.from({ length }, () => below(256));
    expect(Buffer.from(await unpack(await pack(bytes), length)).equals(bytes)).toBe(true);
  }
});
