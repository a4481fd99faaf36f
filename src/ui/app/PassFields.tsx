import type { ReactElement } from "react";
import { LIMITS } from "../../study/limits.ts";
import { NumberField } from "../common/NumberField.tsx";
import { chooseSample, useLevel } from "../store/level.ts";
import { YearChoice } from "../time/YearChoice.tsx";

/** The sample and the weather year on show, for the diagram and the charts over time alike. */
export function PassFields(): ReactElement {
  const sample = useLevel(({ request }) => request.sample);
  return (
    <>
      {sample !== undefined && (
        <NumberField
          label="No."
          integer
          min={1}
          max={LIMITS.samples}
          value={sample}
          onCommit={chooseSample}
        />
      )}
      <YearChoice />
    </>
  );
}
