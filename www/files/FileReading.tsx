// A preview of a file, in which its format and columns can be changed.

import type { JSX } from "preact";
import { FORMATS, type Format, type Preview } from "../../package/core/types";
import type { FileSource } from "../engine/source";
import { useLab } from "../state/context";
import type { Run } from "../state/run";
import { Check, Choice } from "../widgets/controls";
import { useAnswer } from "../widgets/hooks";
import { reread, Unread } from "./open-file";

const FORMAT_TITLES: Record<Format, string> = {
  points: "Table of points",
  json: "JSON points",
  tsplib: "TSPLIB",
  pmed: "OR-Library pmed",
  edges: "Edge list",
  matrix: "Distance matrix",
  costs: "Cost table",
  features: "Points with many coordinates",
};
const MEANINGS = [
  "-",
  "x",
  "y",
  "lat",
  "lon",
  "label",
  "role",
  "demand",
  "feature",
  "from",
  "to",
  "cost",
  "xy",
  "latlon",
  "lonlat",
].map((word) => [word, word === "-" ? "ignore" : word] as const);
const PAIRS = [
  ["x", "y"],
  ["lat", "lon"],
  ["lon", "lat"],
  ["y", "x"],
];

/** Keeps the columns readable after one change: a meaning is swapped rather than doubled, and a pair changes together. */
function withMeaning(columns: string[], index: number, word: string): string[] {
  if (!["-", "feature"].includes(word) && !(word === "cost" && !columns.includes("from")) && columns.includes(word))
    return columns.map((old, at) => (at === index ? word : old === word ? columns[index] : old));
  const [oldPartner, newPartner] = [columns[index], word].map((each) => PAIRS.find(([one]) => one === each)?.[1]);
  return columns.map((old, at) => (at === index ? word : old === oldPartner && newPartner ? newPartner : old));
}

function Cells({ source, preview: { rows, header, columns } }: { source: FileSource; preview: Preview }): JSX.Element {
  const lab = useLab();
  const indexes = [...(rows[0] ?? []).keys()].slice(0, 30);
  return (
    <>
      <Check
        label="The first row is a header"
        isOn={header}
        onChange={(isOn) => reread(lab, source, { header: isOn, pin: undefined })}
      />
      <div class="scroller">
        <table class="preview" aria-label="Preview">
          <thead>
            <tr>
              {indexes.slice(0, columns.length).map((index) => (
                <td key={index}>
                  <Choice
                    isLabelHidden
                    label={`Column ${index + 1}`}
                    value={columns[index]}
                    choices={MEANINGS}
                    onChange={(word) => reread(lab, source, { columns: withMeaning(columns, index, word).join() })}
                  />
                </td>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...rows.entries()].map(([line, row]) => (
              <tr key={line}>
                {indexes.map((index) => (
                  <td key={index}>{row[index]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

export function FileReading({ run: { instance } }: { run: Run }): JSX.Element {
  const lab = useLab();
  const unreadFile = lab.feature(Unread).file;
  const source = unreadFile.value ?? instance.source;
  const preview = useAnswer(
    (signal) =>
      source.kind === "file"
        ? lab.pool.run(undefined, signal, ({ call }) => call("preview", source.bytes, source.reading))
        : undefined,
    [source],
  );
  if (source.kind !== "file") return <p>This instance is generated, not read from a file.</p>;
  return (
    <>
      <p>
        <strong>{source.name}</strong>
        {unreadFile.value ? " could not be read this way." : `: ${instance.understanding?.summary}`}
      </p>
      {!unreadFile.value && instance.understanding?.guessed && (
        <p class="warning">That is a guess. Change it here if it is wrong.</p>
      )}
      <Choice
        label="Format"
        value={source.reading.format ?? ""}
        choices={[["", "Detect it"], ...FORMATS.map((format) => [format, FORMAT_TITLES[format]] as const)]}
        onChange={(format) =>
          reread(lab, source, {
            format: format || undefined,
            columns: undefined,
            header: undefined,
            sites: undefined,
            pin: undefined,
          })
        }
      />
      {preview ? (
        <Cells source={source} preview={preview} />
      ) : (
        <pre>{new TextDecoder().decode(source.bytes.subarray(0, 300))}</pre>
      )}
    </>
  );
}
