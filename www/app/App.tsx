import type { JSX } from "preact";
import { Charts } from "../player/Charts";
import { NoticeBar } from "../player/Messages";
import { Narration } from "../player/Narration";
import { Numbers } from "../player/Numbers";
import { Pane } from "../player/Pane";
import { Pseudocode } from "../player/Pseudocode";
import { Transport } from "../player/Transport";
import { VertexHistory } from "../player/VertexHistory";
import { LabContext, useLab } from "../state/context";
import type { Lab } from "../state/lab";
import { Button, setting } from "../widgets/controls";
import { lazy } from "../widgets/lazy";
import { ReportContext } from "../widgets/report";
import { Header } from "./Header";
import { InstanceBar } from "./InstanceBar";
import { ToolPanel } from "./ToolPanel";

const CompareBar = lazy(async () => (await import("../debugging/CompareBar")).CompareBar);
const DIALOGS = {
  help: lazy(async () => (await import("./Help")).Help),
  share: lazy(async () => (await import("../sharing/ShareDialog")).ShareDialog),
  table: lazy(async () => (await import("../table/TableDialog")).TableDialog),
};

function Screen(): JSX.Element {
  const { lead, runs, layout } = useLab();
  const { dialog, panel, isEmbedded, isPresenting } = layout;
  const run = lead.value;
  const OpenDialog = dialog.value && DIALOGS[dialog.value];
  const isWelcoming = run?.isAtIntro.value && !panel.value;
  const isPlain = isEmbedded.value || isPresenting.value;
  return (
    <div class={`app ${isEmbedded.value ? "embedded" : ""} ${isPresenting.value ? "presenting" : ""}`}>
      {!isPlain && <Header />}
      {!OpenDialog && <NoticeBar />}
      {isPresenting.value && (
        <Button class="leave" onClick={setting(isPresenting, false)}>
          Leave presenter mode
        </Button>
      )}
      <main class={isWelcoming ? "welcoming" : undefined}>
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
            <div class="panels">
              <Narration run={run} />
              {panel.value && !isEmbedded.value && <ToolPanel />}
              {!isEmbedded.value && !isWelcoming && (
                <div class="side">
                  <VertexHistory run={run} />
                  <Numbers run={run} />
                  <Pseudocode run={run} />
                </div>
              )}
              {!isEmbedded.value && <Charts run={run} />}
            </div>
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

export function App({ lab }: { lab: Lab }): JSX.Element {
  return (
    <LabContext.Provider value={lab}>
      <ReportContext.Provider value={lab.notices.report}>
        <Screen />
      </ReportContext.Provider>
    </LabContext.Provider>
  );
}
