/** A study's units, in its first level at the likeliest hydrology, as MATPOWER generators. */
import { carbonCostOf } from "../../study/defaults.ts";
import { LIMITS } from "../../study/limits.ts";
import { seriesValue } from "../../study/series.ts";
import type { CostStep, Equipment, Series, Study, ThermalUnit } from "../../study/types.ts";
import { COST } from "./columns.ts";

export interface Generator {
  unit: Equipment & { bus: string };
  technology?: string;
  min: number;
  max: number;
  /** Its row of `gencost`, before padding. */
  cost: number[];
}

/** Chords that stand in for a quadratic cost which also has steps. */
const CHORDS = 20;

interface Curve {
  cost: number;
  fixedCost?: number;
  quadraticCost?: number;
  costSteps?: CostStep[];
}

export function needsChords({ quadraticCost, costSteps }: ThermalUnit): boolean {
  return Boolean(quadraticCost && costSteps?.length);
}

function costRow(
  { cost, fixedCost = 0, quadraticCost = 0, costSteps = [] }: Curve,
  min: number,
  max: number,
): number[] {
  if (costSteps.length === 0) return [COST.POLYNOMIAL, 0, 0, 3, quadraticCost, cost, fixedCost];
  const total = (output: number): number =>
    costSteps.reduce(
      (sum, step, index) =>
        sum + (step.cost - (costSteps[index - 1]?.cost ?? cost)) * Math.max(0, output - step.above),
      fixedCost + cost * output + quadraticCost * output ** 2,
    );
  // MATPOWER extends the first and last lines, so the points need only pass every step.
  const breaks = costSteps.map((step) => step.above);
  const low = min > -LIMITS.magnitude && min < breaks[0] ? min : breaks[0] - 1;
  const high = max < LIMITS.magnitude && max > breaks.at(-1)! ? max : breaks.at(-1)! + 1;
  const between = Array.from(
    { length: quadraticCost > 0 ? CHORDS - 1 : 0 },
    (_, index) => low + ((index + 1) * (high - low)) / CHORDS,
  );
  const clear = between.filter((output) =>
    breaks.every((above) => Math.abs(output - above) > 1e-6 * (high - low)),
  );
  const outputs = [low, ...breaks, ...clear, high].sort((a, b) => a - b);
  return [COST.PW_LINEAR, 0, 0, outputs.length, ...outputs.flatMap((output) => [output, total(output)])];
}

export function generatorsOf(study: Study): Generator[] {
  const value = (series: Series = 0): number => seriesValue(series, 0, study.profiles);
  const thermal = (study.thermal ?? []).map((unit): Generator => {
    const given = unit.min === null ? -Infinity : value(unit.min);
    const min = study.enforceMinimum === false ? Math.min(0, given) : given;
    const max = unit.max === null ? Infinity : value(unit.max);
    const carbon = carbonCostOf(study, unit);
    const costSteps = unit.costSteps?.map((step) => ({ ...step, cost: step.cost + carbon }));
    return {
      unit,
      technology: unit.technology,
      min,
      max,
      cost: costRow({ ...unit, cost: value(unit.cost) + carbon, costSteps }, min, max),
    };
  });
  const hydro = (study.hydro ?? []).map((unit): Generator => {
    const [min, max] = [value(unit.min), value(unit.max)];
    const isInterpolated = unit.dry?.reference !== undefined || unit.wet?.reference !== undefined;
    const factor = isInterpolated ? 1 : (study.periods[0].hydrology?.mode ?? 1);
    const above = Math.min(max, Math.max(min, factor * value(unit.reference)));
    return {
      unit,
      technology: "hydro",
      min,
      max,
      cost: costRow({ cost: 0, costSteps: [{ above, cost: value(unit.waterValue) }] }, min, max),
    };
  });
  const renewables = (study.renewables ?? []).map((unit): Generator => {
    const max = value(unit.max);
    return {
      unit,
      technology: unit.technology ?? "renewable",
      min: 0,
      max,
      cost: costRow({ cost: value(unit.cost) }, 0, max),
    };
  });
  return [...thermal, ...hydro, ...renewables];
}
