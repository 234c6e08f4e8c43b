import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { refusal } from "../../package/core/refusal";
import type { Comparison } from "../../package/core/types";
import { columnTitle, VERTEX_COLUMNS } from "../explain";
import { titleOf } from "../explain/scene";
import { parseVertex } from "../explain/typed-vertex";
import type { NamedBreakpoint } from "../state/breakpoints";
import { useLab } from "../state/context";
import type { Run } from "../state/run";
import { Choice, Prompt } from "../widgets/controls";

interface Condition {
  id: string;
  name: string;
  asks: "Vertex" | "Value";
  make(text: string): NamedBreakpoint;
}

const COMPARISONS: [Comparison, string][] = [
  ["equals", "reaches"],
  ["atMost", "falls to"],
  ["atLeast", "rises to"],
];

function parseValue(text: string): number {
  if (text.trim() === "" || !(Number(text) >= 0)) throw refusal(`"${text}" is not a number, 0 or more`);
  return Number(text);
}

function conditionsOf({ instance, snapshot, rounds }: Run): Condition[] {
  const ofVertex = (id: string, verb: string, point: (vertex: number) => NamedBreakpoint["point"]): Condition => ({
    id,
    name: `a vertex is ${verb}`,
    asks: "Vertex",
    make: (text) => ({
      name: `${titleOf(instance, parseVertex(instance, text))} is ${verb}`,
      point: point(parseVertex(instance, text)),
    }),
  });
  const ofValue = (id: string, name: string, point: (value: number) => NamedBreakpoint["point"]): Condition => ({
    id,
    name: `${name} …`,
    asks: "Value",
    make: (text) => ({ name: `${name} ${parseValue(text)}`, point: point(parseValue(text)) }),
  });
  return [
    ofVertex("picked", "picked", (picked) => ({ picked })),
    ofVertex("center", "made a center", (madeCenter) => ({ madeCenter })),
    ofVertex("eliminated", "eliminated", (eliminated) => ({ eliminated })),
    ofVertex("covered", "covered", (covered) => ({ covered })),
    ofValue("centers", "centers exceed", (value) => ({ centersExceed: Math.min(Math.floor(value), instance.n) })),
    ...(rounds[0]?.threshold === null
      ? []
      : [ofValue("threshold", "threshold ≥", (thresholdAtLeast) => ({ thresholdAtLeast }))]),
    ...(snapshot.value?.frame.columns ?? [])
      .filter(({ name }) => !VERTEX_COLUMNS.includes(name))
      .flatMap(({ name: column }) =>
        COMPARISONS.map(([comparison, verb]) =>
          ofValue(`${column} ${comparison}`, `any “${columnTitle(column)}” ${verb}`, (value) => ({
            value: { column, vertex: null, comparison, value },
          })),
        ),
      ),
  ];
}

export function BreakpointForm({ run }: { run: Run }): JSX.Element {
  const [id, setId] = useState("picked");
  const conditions = conditionsOf(run);
  const condition = conditions.find((known) => known.id === id) ?? conditions[0];
  const { breakpoints } = useLab();
  return (
    <>
      <Choice
        label="Break when"
        value={condition.id}
        choices={conditions.map((each) => [each.id, each.name])}
        onChange={(chosen: string) => setId(chosen)}
      />
      <Prompt
        label={condition.asks}
        action="Add breakpoint"
        onSubmit={(text) => breakpoints.add(condition.make(text))}
      />
    </>
  );
}
