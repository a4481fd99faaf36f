import { useMemo, useState, type ReactElement } from "react";
import { scopeLevels } from "../../study/edits/index.ts";
import type { PeriodRow } from "../../study/edits/period-rows.ts";
import { optionsOf } from "../common/options.ts";
import { Segmented } from "../common/Segmented.tsx";
import { useStudy } from "../store/study.ts";
import { HydrologyTriangle } from "./HydrologyTriangle.tsx";
import { LoadDurationChart } from "./LoadDurationChart.tsx";

interface PeriodPicturesProps {
  current: PeriodRow;
  demand: readonly number[];
  onPick: (level: number) => void;
}

const PICTURES = optionsOf({ load: "Load duration", hydrology: "Hydrology" });

export function PeriodPictures({ current, demand, onPick }: PeriodPicturesProps): ReactElement {
  const levels = useStudy((state) => scopeLevels(state.study));
  const [picture, setPicture] = useState<"load" | "hydrology">("load");
  const scope = useMemo(() => ({ levels, demand }), [levels, demand]);
  return (
    <div className="time-side">
      <Segmented label="Picture" options={PICTURES} value={picture} onChange={setPicture} />
      {picture === "load" ? (
        <LoadDurationChart scope={scope} marked={current.level?.index} height="fill" onPick={onPick} />
      ) : (
        <HydrologyTriangle periodRow={current.periodRow} />
      )}
    </div>
  );
}
