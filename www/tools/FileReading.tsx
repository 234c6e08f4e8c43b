// A preview of a file, in which its format and columns can be changed.

import type { JSX } from "preact";
import type { Format, Preview } from "../../package/core/types";
import { runJob } from "../engine/pool";
import type { FileSource } from "../engine/source";
import { Check, Choice } from "../panels/controls";
import { useAnswer } from "../panels/hooks";
import { reread, unreadFile } from "../state/files";
import type { Run } from "../state/run";

const FORMATS: [Format | "", string][] = [
  ["", "Detect it"],
  ["points", "Table of points"],
  ["json", "JSON points"],
  ["tsplib", "TSPLIB"],
  ["pmed", "OR-Library pmed"],
  ["edges", "Edge list"],
  ["matrix", "Distance matrix"],
];
const MEANINGS = ["-", "x", "y", "lat", "lon", "label", "role", "from", "to", "cost"].map(
  (word) => [word, word === "-" ? "ignore" : word] as const,
);
const PAIRS = [
  ["x", "y"],
  ["lat", "lon"],
  ["lon", "lat"],
  ["y", "x"],
];

/** Keeps the columns readable after one change: a meaning is swapped rather than doubled, and a pair changes together. */
function withMeaning(columns: string[], index: number, word: string): string[] {
  if (word !== "-" && columns.includes(word))
    return columns.map((old, at) => (at === index ? word : old === word ? columns[index] : old));
  const [oldPartner, newPartner] = [columns[index], word].map((each) => PAIRS.find(([one]) => one === each)?.[1]);
  return columns.map((old, at) => (at === index ? word : old === oldPartner && newPartner ? newPartner : old));
}

function Cells({ source, preview: { rows, header, columns } }: { source: FileSource; preview: Preview }): JSX.Element {
  const indexes = [...(rows[0] ?? []).keys()].slice(0, 30);
  return (
    <>
      <Check label="The first row is a header" isOn={header} onChange={(isOn) => reread(source, { header: isOn })} />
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
                    onChange={(word) => reread(source, { columns: withMeaning(columns, index, word).join() })}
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
  const source = unreadFile.value ?? instance.source;
  const preview = useAnswer(
    (signal) =>
      source.kind === "file"
        ? runJob(undefined, signal, (engine) => engine.preview(source.bytes, source.reading))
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
        choices={FORMATS}
        onChange={(format) => reread(source, { format: format || undefined, columns: undefined, header: undefined })}
      />
      {preview ? (
        <Cells source={source} preview={preview} />
      ) : (
        <pre>{new TextDecoder().decode(source.bytes.subarray(0, 300))}</pre>
      )}
    </>
  );
}
