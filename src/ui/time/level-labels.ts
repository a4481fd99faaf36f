import type { ScopeLevel } from "../../study/edits/index.ts";
import type { SheetColumn } from "../tables/sheet/model.ts";
import { shortNumber, widthFor } from "../tables/value-view.ts";
import { readOnly } from "./columns.ts";

export function levelName({ periodId, id }: ScopeLevel): string {
  return `${periodId} / ${id}`;
}

const widths = new WeakMap<readonly ScopeLevel[], number>();

function labelWidth(levels: readonly ScopeLevel[]): number {
  if (!widths.has(levels)) widths.set(levels, widthFor(levels.map(levelName), 90, 200));
  return widths.get(levels)!;
}

/** The read-only columns that say which level a row of values is for. */
export function levelLabelColumns(levels: readonly ScopeLevel[]): SheetColumn[] {
  return [
    {
      key: ":level",
      label: "Level",
      help: "The period and the level. They are edited in the Periods tab.",
      width: labelWidth(levels),
      pin: "start",
      ...readOnly((row) => levelName(levels[row])),
    },
    {
      key: ":hours",
      label: "Hours",
      unit: "h",
      help: "How long the level lasts. It is edited in the Periods tab.",
      width: 60,
      numeric: true,
      value: (row) => levels[row].hours,
      view: (row) => ({ text: shortNumber(levels[row].hours, 5) }),
    },
  ];
}
