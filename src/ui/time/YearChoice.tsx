import type { ReactElement } from "react";
import { idText, rowsInEffect } from "../../study/edits/index.ts";
import { Select } from "../common/Select.tsx";
import { showYear, useLevel } from "../store/level.ts";
import { useStudy } from "../store/study.ts";

/** The weather year that the shown level is solved in. A study without any has no such choice. */
export function YearChoice(): ReactElement | null {
  const years = useStudy(({ study }) => rowsInEffect(study, "years"));
  const { year = "", sample } = useLevel((state) => state.request);
  if (years.length === 0) return null;
  const ids = [...new Set(years.map(({ id }) => idText(id)))].filter(Boolean);
  return (
    <Select
      className="level-year"
      label="Year"
      options={[
        { value: "", label: sample === undefined ? "Own" : "Drawn" },
        ...ids.map((value) => ({ value, label: value })),
      ]}
      value={year}
      onChange={(id) => showYear(id || undefined)}
    />
  );
}
