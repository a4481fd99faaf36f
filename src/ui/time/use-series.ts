import { useMemo } from "react";
import { CATALOGUE, defaultOf, fieldOf, unitOf, valueAt, type Field } from "../../study/catalogue.ts";
import { currencyOf } from "../../study/defaults.ts";
import {
  findRow,
  rowIndexes,
  scopeLevels,
  setField,
  type RowRef,
  type ScopeLevel,
} from "../../study/edits/index.ts";
import { changeForm, formOf, seriesValues, type SeriesForm } from "../../study/edits/series-forms.ts";
import type { Problem } from "../../study/problems.ts";
import { edit, useStudy } from "../store/study.ts";
import type { Curve } from "./SeriesChart.tsx";

export interface SeriesProps {
  element: RowRef;
  /** The name of a series field, dotted where it is nested. */
  field: string;
}

export interface EditedSeries {
  spec: Field;
  /** Such as "Demand of City". */
  title: string;
  unit: string;
  currency: string;
  /** As the study holds it, or `undefined` where it is left out. */
  series: unknown;
  /** What holds while it is left out. */
  fallback: unknown;
  form: SeriesForm;
  levels: readonly ScopeLevel[];
  curves: Curve[];
  problem: Problem | undefined;
  set: (series: unknown) => void;
  setForm: (form: SeriesForm) => void;
}

/** One series of the open study, with the edits that both of its editors make. */
export function useSeries({ element, field }: SeriesProps): EditedSeries {
  const study = useStudy((state) => state.study);
  const problems = useStudy((state) => state.problems);
  const spec = fieldOf(element.table, field);
  if (!spec) throw new Error(`The ${element.table} table has no field "${field}".`);
  const row = findRow(study, element) ?? {};
  const [place] = rowIndexes(study, element.table, [element]);
  const series = valueAt(row, field);
  // A dry or wet value starts from the unit's plain one.
  const fallback = field.includes(".")
    ? valueAt(row, field.split(".")[1])
    : defaultOf(spec, row, CATALOGUE[element.table].fields, study);
  const title = `${spec.label} of ${element.id}`;
  const { label } = spec;
  const { periods, profiles } = study;
  const curves = useMemo(
    () => [
      {
        label,
        values: seriesValues({ ...useStudy.getState().study, periods, profiles }, series ?? fallback),
      },
    ],
    [label, periods, profiles, series, fallback],
  );
  return {
    spec,
    title,
    unit: unitOf(spec, currencyOf(study)),
    currency: currencyOf(study),
    series,
    fallback,
    form: formOf(series),
    levels: scopeLevels(study),
    curves,
    problem: problems.find(
      (problem) => problem.table === element.table && problem.row === place && problem.field === field,
    ),
    set: (value) => edit(`Set ${title}`, (before) => setField(before, element, field, value)),
    setForm: (form) =>
      edit(`Change the form of ${title}`, (before) => changeForm(before, element, field, form, fallback)),
  };
}
