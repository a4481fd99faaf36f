import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactElement } from "react";
import { scopeLevels } from "../../study/edits/index.ts";
import { LIMITS } from "../../study/limits.ts";
import { IconButton } from "../common/Button.tsx";
import { NumberField } from "../common/NumberField.tsx";
import { formatNumber } from "../../study/number-format.ts";
import { Segmented } from "../common/Segmented.tsx";
import { levelIndex, replaySample, setHydrology, showLevel, useLevel } from "../store/level.ts";
import { usePlans } from "../store/plans.ts";
import { useRun } from "../store/run.ts";
import { useStudy } from "../store/study.ts";
import { setMode, useView, type Mode } from "../store/view.ts";
import { YearChoice } from "../time/YearChoice.tsx";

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

function LevelSlider(): ReactElement | null {
  const study = useStudy((state) => state.study);
  const request = useLevel((state) => state.request);
  const showsLevel = useView(({ mode }) => mode === "level");
  const levels = scopeLevels(study);
  const index = levelIndex(study, request);
  if (levels.length === 0) return null;

  const { periodId, id, hours } = levels[index];
  const name = `${periodId} · ${id} · ${formatNumber(hours, Number.isInteger(hours) ? 0 : 1)} h`;
  const goTo = (next: number): void => showLevel(levels[next].periodId, levels[next].id);
  return (
    <div className="level-slider">
      {levels.length > 1 && (
        <>
          <IconButton
            small
            icon={ChevronLeft}
            label="Previous level"
            onClick={() => goTo(Math.max(0, index - 1))}
          />
          <input
            type="range"
            aria-label="Level"
            aria-valuetext={name}
            min={1}
            max={levels.length}
            value={index + 1}
            onChange={(event) => goTo(event.target.valueAsNumber - 1)}
          />
          <IconButton
            small
            icon={ChevronRight}
            label="Next level"
            onClick={() => goTo(Math.min(levels.length - 1, index + 1))}
          />
        </>
      )}
      <span className="level-name truncated" title={name}>
        {showsLevel ? name : "All levels"}
      </span>
    </div>
  );
}

function Draw(): ReactElement | null {
  const { sample, hydrology } = useLevel((state) => state.request);
  const drawn = useLevel(({ result }) => result?.hydrology);
  const hasHydro = useStudy(({ study }) => Boolean(study.hydro?.length));
  if (!useView(({ mode }) => mode === "level")) return null;
  return (
    <>
      {sample !== undefined && (
        <NumberField
          label="No."
          integer
          min={1}
          max={LIMITS.samples}
          value={sample}
          onCommit={(next) => replaySample(next)}
        />
      )}
      <YearChoice />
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
