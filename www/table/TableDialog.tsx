import { csvFormatRows } from "d3-dsv";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { OR_LIBRARY_HOME } from "../../package/table/paper";
import { ratio, type Summary, summarize } from "../../package/table/results";
import { Button, Check, Dialog } from "../panels/controls";
import { Messages } from "../panels/Messages";
import { asCell, downloadCsv } from "../share/download";
import { algorithms } from "../state/lab";
import { QualityPlot } from "./QualityPlot";
import { ResultsTable } from "./ResultsTable";
import { chosen, fileRows, fill, generatedRows, isFilling, rows, type TableRow } from "./table-state";

function exportTable(): void {
  const lines = rows.value.flatMap((row) =>
    chosen.value.flatMap((id) => {
      const cell = row.cells[id];
      const values = cell && [
        asCell(row.name),
        row.n,
        row.k,
        id,
        cell.radius,
        row.optimum,
        row.optimum === undefined ? "" : ratio(cell.radius, row.optimum),
        cell.seconds,
        row.paper?.radii[id],
      ];
      return values ? [values.map((value) => String(value ?? ""))] : [];
    }),
  );
  downloadCsv(
    "table.csv",
    csvFormatRows([["instance", "n", "k", "algorithm", "radius", "optimum", "ratio", "seconds", "paper"], ...lines]),
  );
}

function replaceRows(wanted: TableRow[]): void {
  if (wanted.length === 0) return;
  rows.value = wanted;
  void fill();
}

export function TableDialog(): JSX.Element {
  const ids = algorithms.value.map(({ id }) => id);
  const choose = (id: string, isOn: boolean) => {
    chosen.value = ids.filter((each) => (each === id ? isOn : chosen.value.includes(each)));
  };
  // While the table is open, dropped files are its rows rather than the player's instance.
  useLayoutEffect(() => {
    const onDrop = (event: DragEvent) => {
      event.preventDefault();
      replaceRows(fileRows([...(event.dataTransfer?.files ?? [])]));
    };
    document.addEventListener("drop", onDrop);
    return () => document.removeEventListener("drop", onDrop);
  }, []);
  const summaries = chosen.value.map((id): [string, Summary] => [id, summarize(rows.value, id)]);
  return (
    <Dialog title="Table" isWide>
      <p>
        Run algorithms over many instances: 40 generated graphs of the OR-Library's sizes, or files that you drop here.
        The paper's own graphs, pmed1 to pmed40, are at{" "}
        <a href={OR_LIBRARY_HOME} target="_blank" rel="noreferrer">
          J. E. Beasley's OR-Library
        </a>
        . A file that names no k gets the player's.
      </p>
      <div class="row">
        {ids.map((id) => (
          <Check key={id} label={id} isOn={chosen.value.includes(id)} onChange={(isOn) => choose(id, isOn)} />
        ))}
      </div>
      <div class="row">
        <Button class="primary" disabled={isFilling.value} onClick={fill}>
          Run
        </Button>
        <label class="button upload">
          Choose files
          <input
            type="file"
            multiple
            aria-label="Choose files"
            onChange={(event) => replaceRows(fileRows([...(event.currentTarget.files ?? [])]))}
          />
        </label>
        <Button onClick={() => replaceRows(generatedRows())}>Use generated graphs</Button>
        <Button onClick={exportTable}>Export CSV</Button>
        <Messages />
      </div>
      <ResultsTable rows={rows.value} summaries={summaries} />
      <QualityPlot summaries={summaries} />
    </Dialog>
  );
}
