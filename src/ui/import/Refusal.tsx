import type { ReactElement } from "react";
import type { ImportOptions } from "../../formats/imported.ts";
import { Notice } from "../common/Notice.tsx";
import { optionsOf } from "../common/options.ts";
import { Select } from "../common/Select.tsx";

interface RefusalProps {
  error?: string;
  options: ImportOptions;
  onChange: (change: ImportOptions) => void;
}

const MARKS = optionsOf({ point: "Point: 1,234.5", comma: "Comma: 1.234,5" });
const ORDERS = optionsOf({ "day-first": "Day first: 31/01/2030", "month-first": "Month first: 01/31/2030" });

/** Why the files cannot be read. A choice that would settle it stands in for the flag that the message names. */
export function Refusal({ error = "", options, onChange }: RefusalProps): ReactElement {
  const asksMark = options.decimal !== undefined || error.includes("(--decimal ");
  const asksOrder = options.dates !== undefined || error.includes("(--dates ");
  return (
    <>
      {error && <Notice tone="error">{error.replace(/ \(--(decimal|dates|by) [^)]*\)/g, "")}</Notice>}
      {(asksMark || asksOrder) && (
        <div className="import-options">
          {asksMark && (
            <Select
              label="Decimal mark"
              options={MARKS}
              value={options.decimal as "point"}
              onChange={(decimal) => onChange({ decimal })}
            />
          )}
          {asksOrder && (
            <Select
              label="Dates"
              options={ORDERS}
              value={options.dates as "day-first"}
              onChange={(dates) => onChange({ dates })}
            />
          )}
        </div>
      )}
    </>
  );
}
