import type { ReactElement } from "react";
import { NumberField } from "../common/NumberField.tsx";
import { formatNumber } from "../../study/number-format.ts";
import { Segmented } from "../common/Segmented.tsx";
import { replaySample, setHydrology, useLevel } from "../store/level.ts";
import { usePlans } from "../store/plans.ts";
import { useRun } from "../store/run.ts";
import { useStudy } from "../store/study.ts";
import { setMode, useView, type Mode } from "../store/view.ts";
import { LevelSlider } from "./LevelSlider.tsx";
import { PassFields } from "./PassFields.tsx";

function ModeSwitch(): ReactElement {
  const mode = useView((state) => state.mode);
  const sample = useLevel(({ request }) => request.sample);
  const hasMeans = useRun(({ running, result }) => running || Boolean(result?.samples));
  const hasDifference = usePlans(({ result }) => result !== null);
  const choose = (next: Mode | "sample"): void => {
    if (next === "sample") replaySample(sample ?? 1);
    else if (next === "level" && sample !== undefined) replaySample(undefined);
    else setMode(next);
  };
  return (
    <Segmented
      label="What the diagram and tables show"
      value={mode === "level" && sample !== undefined ? "sample" : mode}
      onChange={choose}
      options={[
        { value: "level", label: "Level", hint: "One level as planned, with no forced outage" },
        { value: "sample", label: "Sample", hint: "One level with a sample's outages and hydrology" },
        { value: "means", label: "Means", hint: "The means of a run", disabled: !hasMeans },
        {
          value: "difference",
          label: "Difference",
          hint: "The study minus its base, from Plans",
          disabled: !hasDifference,
        },
      ]}
    />
  );
}

function Draw(): ReactElement | null {
  const hydrology = useLevel(({ request }) => request.hydrology);
  const drawn = useLevel(({ result }) => result?.hydrology);
  const hasHydro = useStudy(({ study }) => Boolean(study.hydro?.length));
  if (!useView(({ mode }) => mode === "level")) return null;
  return (
    <>
      <PassFields />
      {hasHydro && (
        <NumberField
          label="Hydrology"
          min={0}
          value={hydrology}
          placeholder={formatNumber(drawn, 2)}
          onCommit={setHydrology}
          onClear={() => setHydrology(undefined)}
        />
      )}
    </>
  );
}

export function LevelBar(): ReactElement {
  return (
    <div className="level-bar row">
      <ModeSwitch />
      <LevelSlider />
      <Draw />
    </div>
  );
}
