import { ChevronLeft, ChevronRight, Pause, Play } from "lucide-react";
import { memo, useEffect, useMemo, type ReactElement } from "react";
import { timeInPeriod, timelineOf } from "../../reports/series/timeline.ts";
import { scopeLevels, type ScopeLevel } from "../../study/edits/index.ts";
import { formatNumber } from "../../study/number-format.ts";
import { IconButton } from "../common/Button.tsx";
import { Select } from "../common/Select.tsx";
import { levelIndex, showLevelAt, useLevel } from "../store/level.ts";
import { pause, togglePlay, usePlay } from "../store/play.ts";
import { useStudy } from "../store/study.ts";
import { useView } from "../store/view.ts";

/** With more levels than this a slider cannot reach each, so it spans one period. */
const MOST_ON_THE_SLIDER = 200;

function PlayButton(): ReactElement {
  const playing = usePlay((state) => state.playing);
  // It plays only where it can be seen, and stopped.
  useEffect(() => pause, []);
  return (
    <IconButton
      small
      icon={playing ? Pause : Play}
      label={playing ? "Pause" : "Play the levels"}
      onClick={togglePlay}
    />
  );
}

/** Keeps the place in the period, so that the same hour of another week comes up. */
const PeriodChoice = memo(function PeriodChoice({
  levels,
  periodRow,
}: {
  levels: readonly ScopeLevel[];
  periodRow: number;
}) {
  const options = useMemo(
    () =>
      levels
        .filter(({ place }) => place === 0)
        .map((level) => ({ value: `${level.periodRow}`, label: level.periodId })),
    [levels],
  );
  const choose = (row: string): void => {
    const { place } = levels[levelIndex(useStudy.getState().study, useLevel.getState().request)];
    showLevelAt(levels.findLast((level) => level.periodRow === Number(row) && level.place <= place)!.index);
  };
  return (
    <Select
      label="Period"
      hideLabel
      className="period-choice"
      options={options}
      value={`${periodRow}`}
      onChange={choose}
    />
  );
});

/** Chooses the level that the diagram shows. */
export function LevelSlider(): ReactElement | null {
  const study = useStudy((state) => state.study);
  const hasErrors = useStudy((state) => state.hasErrors);
  const request = useLevel((state) => state.request);
  const showsLevel = useView(({ mode }) => mode === "level");
  const levels = scopeLevels(study);
  const index = levelIndex(study, request);
  if (levels.length === 0) return null;

  const { periodId, periodRow, id, hours } = levels[index];
  const inPeriod = levels.filter((level) => level.periodRow === periodRow);
  const byPeriod =
    levels.length > MOST_ON_THE_SLIDER && inPeriod.length > 1 && inPeriod.length < levels.length;
  const slid = byPeriod ? inPeriod : levels;
  const time = hasErrors ? undefined : timeInPeriod(timelineOf(study), index);
  const length = `${formatNumber(hours, Number.isInteger(hours) ? 0 : 1)} h`;
  const name = [periodId, id, !/\d:\d\d$/.test(id) && time, (!time || hours !== 1) && length]
    .filter(Boolean)
    .join(" · ");
  return (
    <div className="level-slider">
      {levels.length > 1 && (
        <>
          <PlayButton />
          {byPeriod && <PeriodChoice levels={levels} periodRow={periodRow} />}
          <IconButton
            small
            icon={ChevronLeft}
            label="Previous level"
            onClick={() => showLevelAt(index - 1)}
          />
          <input
            type="range"
            aria-label="Level"
            aria-valuetext={name}
            min={slid[0].index + 1}
            max={slid.at(-1)!.index + 1}
            value={index + 1}
            onChange={(event) => showLevelAt(event.target.valueAsNumber - 1)}
          />
          <IconButton small icon={ChevronRight} label="Next level" onClick={() => showLevelAt(index + 1)} />
        </>
      )}
      <span className="level-name truncated" title={name}>
        {showsLevel ? name : "All levels"}
      </span>
    </div>
  );
}
