import type { ReactElement } from "react";
import { formatNumber } from "../../../study/number-format.ts";

/** A figure and its unit, which no line break parts. */
export function amount(value: number, unit: string, decimals: number): string {
  return unit ? `${formatNumber(value, decimals)}\u00a0${unit}` : formatNumber(value, decimals);
}

interface LiveProps {
  value: number;
  unit?: string;
  decimals?: number;
}

/** A solved number within a sentence. */
export function Live({ value, unit = "", decimals = 1 }: LiveProps): ReactElement {
  return <strong className="live">{amount(value, unit, decimals)}</strong>;
}

export interface Readout extends LiveProps {
  label: string;
  /** Marks the value while it is above zero. */
  fictitious?: boolean;
}

/** The few numbers to watch while a control moves. */
export function Readouts({ of }: { of: Readout[] }): ReactElement {
  return (
    <dl className="readouts">
      {of.map(({ label, value, unit, decimals = 1, fictitious }, index) => (
        <div key={index} data-fictitious={fictitious && value > 0}>
          <dt>{label}</dt>
          <dd>
            {formatNumber(value, decimals)} <small>{unit}</small>
          </dd>
        </div>
      ))}
    </dl>
  );
}
