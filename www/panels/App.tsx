import type { JSX } from "preact";
import { lead, runs } from "../state/lab";
import { dialog, isEmbedded, isPresenting, panel, setPresenting } from "../state/ui";
import { Charts } from "./Charts";
import { Button, lazy } from "./controls";
import { Header } from "./Header";
import { InstanceBar } from "./InstanceBar";
import { Messages } from "./Messages";
import { Narration } from "./Narration";
import { Pane } from "./Pane";
import { Pseudocode } from "./Pseudocode";
import { Transport } from "./Transport";
import { VertexHistory } from "./VertexHistory";
import { VertexTable } from "./VertexTable";

const ToolPanel = lazy(async () => (await import("../tools/ToolPanel")).ToolPanel);
const CompareBar = lazy(async () => (await import("../tools/CompareBar")).CompareBar);
const DIALOGS = {
  help: lazy(async () => (await import("./Help")).Help),
  share: lazy(async () => (await import("../share/ShareDialog")).ShareDialog),
  table: lazy(async () => (await import("../table/TableDialog")).TableDialog),
};

export function App(): JSX.Element {
  const run = lead.value;
  const OpenDialog = dialog.value && DIALOGS[dialog.value];
  const isPlain = isEmbedded.value || isPresenting.value;
  return (
    <div class={`app ${isEmbedded.value ? "embedded" : ""} ${isPresenting.value ? "presenting" : ""}`}>
      {!isPlain && <Header />}
      {!OpenDialog && <Messages />}
      {isPresenting.value && (
        <Button class="leave" onClick={() => setPresenting(false)}>
          Leave presenter mode
        </Button>
      )}
      <main>
        {run ? (
          <>
            <div class="stages">
              {!isPlain && <InstanceBar instance={run.instance} />}
              {runs.value.length > 1 && !isEmbedded.value && <CompareBar />}
              <div class="panes">
                {runs.value.map((each, side) => (
                  <Pane key={side ? "B" : "A"} run={each} side={side} />
                ))}
              </div>
            </div>
            <Narration run={run} />
            {panel.value && !isEmbedded.value && <ToolPanel />}
            {!isEmbedded.value && (
              <div class="side">
                <VertexHistory run={run} />
                <Pseudocode run={run} />
                {!isPresenting.value && <VertexTable run={run} />}
              </div>
            )}
            {!isEmbedded.value && <Charts run={run} />}
          </>
        ) : (
          <p class="starting">Starting…</p>
        )}
      </main>
      {run && <Transport run={run} />}
      {OpenDialog && <OpenDialog />}
    </div>
  );
}
