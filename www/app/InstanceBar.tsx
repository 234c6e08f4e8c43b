// What is loaded, and what there is to know about it.

import type { JSX } from "preact";
import type { Instance } from "../engine/instance";
import type { GeneratedSource } from "../engine/source";
import { capitalize } from "../explain/words";
import { reread } from "../files/open-file";
import { changeOptions, openingOf } from "../state/choices";
import { useLab } from "../state/context";
import type { LoadedInstance } from "../state/instance";
import { showsTable } from "../state/pictures";
import { SAMPLES } from "../state/samples";
import { Button, Check, NumberField } from "../widgets/controls";

/** From here, trying every threshold of a point set takes more than a few seconds. */
const BISECTION_FROM = 1_500;

const DRAWING_NOTES: Partial<Record<Instance["geometry"], string>> = {
  layout: "The vertices are laid out by stress: drawn distance is not real distance.",
  sketch: "Drawn distance is not real distance, so links show who covers whom.",
};

function Generator({ source }: { source: GeneratedSource }): JSX.Element {
  const lab = useLab();
  const change = (wanted: Partial<GeneratedSource>) =>
    lab.open(openingOf({ ...source, ...wanted })).catch(lab.notices.report);
  return (
    <>
      <NumberField label="n" value={source.n} onChange={(n) => change({ n })} />
      <NumberField label="Instance seed" least={0} value={source.seed} onChange={(seed) => change({ seed })} />
      <Button onClick={() => change({ seed: source.seed + 1 })}>Another</Button>
    </>
  );
}

function BisectionOffer(): JSX.Element | null {
  const lab = useLab();
  const side = lab.runs.value.findIndex(
    ({ options, algorithm, instance }) =>
      algorithm.family.kind === "sweep" &&
      options.sweep !== "bisect" &&
      options.radius === undefined &&
      instance.n >= BISECTION_FROM &&
      instance.n <= algorithm.maxVertices &&
      instance.geometry !== "layout",
  );
  if (side < 0) return null;
  return (
    <p class="warning">
      Trying every threshold is slow at this size. Bisection tries a few dozen, but it is another algorithm: a larger
      threshold can need more centers, so its answer may differ.{" "}
      <Button onClick={() => changeOptions(lab, side, { sweep: "bisect" })}>Use bisection</Button>
    </p>
  );
}

export function InstanceBar({ instance }: { instance: LoadedInstance }): JSX.Element {
  const lab = useLab();
  const { source, understanding, geometry } = instance;
  const sample = SAMPLES.find((known) => known.source === source);
  const isDrawn = lab.runs.value.some((run) => run.isAtIntro.value || !showsTable(lab, run));
  return (
    <div class="instance-bar">
      {source.kind === "generated" && <Generator source={source} />}
      {source.kind === "file" && !sample && (
        <>
          <p>{capitalize(understanding?.summary ?? "")}</p>
          {(instance.isRounded || source.reading.euclidean) && (
            <Check
              label="Unrounded Euclidean distance"
              isOn={source.reading.euclidean ?? false}
              onChange={(isOn) => reread(lab, source, { euclidean: isOn || undefined })}
            />
          )}
          <Button class="link" onClick={() => lab.layout.togglePanel("file")}>
            Change how it is read
          </Button>
        </>
      )}
      {isDrawn && DRAWING_NOTES[geometry] && <p class="quiet">{DRAWING_NOTES[geometry]}</p>}
      {understanding?.warnings.map((warning) => (
        <p key={warning} class="warning">
          {capitalize(warning)}
        </p>
      ))}
      <BisectionOffer />
    </div>
  );
}
