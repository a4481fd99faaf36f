/** A store's energy balance in one level, worked back from what it ends with. */
import type { LevelResult, WindowSpan } from "../../dispatch/results/level-result.ts";
import { scopeLevels, valueInLevel } from "../../study/edits/index.ts";
import { inYear } from "../../study/edits/years.ts";
import { formatPlain, formatShare } from "../../study/number-format.ts";
import type { Store, Study } from "../../study/types.ts";
import { counted } from "../../study/values.ts";

export interface EnergyBalance {
  /** How long the level lasts at a stretch. */
  hours: number;
  /** MWh. The first is what was there, and they add up to `end`. */
  lines: { label: string; amount: number }[];
  end: number;
  /** How its window starts and ends. */
  rule: string;
}

/** Where less than this outlasts the level, the solver's rounding would swamp what is worked back. */
const LEAST_KEPT = 1e-3;

function ruleOf(
  { initial, final = initial }: Store,
  window: WindowSpan | undefined,
  isLast: boolean,
): string {
  const span = window ? ` of ${counted(window.levels, "level")}` : "";
  if (initial === undefined) return `It ends this window${span} with what it started with.`;
  const target = isLast ? final! : initial;
  return `It starts this window${span} with ${formatPlain(initial)} MWh, and must end it with at least ${formatPlain(target)} MWh.`;
}

/** `study` is the one that `result` solves. A store that is unavailable has no balance: it is frozen. */
export function energyBalance(study: Study, result: LevelResult, id: string): EnergyBalance | undefined {
  const store = study.storage?.find((row) => row.id === id);
  const solved = result.storage.find((row) => row.id === id);
  const levels = scopeLevels(study);
  const level = levels.find(({ periodId, id }) => periodId === result.period && id === result.level);
  if (!store || !solved?.available || !level) return undefined;
  const { chargeEfficiency = 1, dischargeEfficiency = 1, standingLoss = 0 } = store;
  const hours = level.hours / (study.periods[level.periodRow].cycles ?? 1);
  const inflow = valueInLevel(inYear(study, result.year), store.inflow, level.index) ?? 0;
  const at = (efficiency: number): string => (efficiency < 1 ? `, at ${formatShare(efficiency, 3)}` : "");
  const flows = [
    { label: `Charged${at(chargeEfficiency)}`, amount: hours * chargeEfficiency * solved.charge },
    {
      label: `Discharged${at(dischargeEfficiency)}`,
      amount: (-hours * solved.discharge) / dischargeEfficiency,
    },
    ...(inflow > 0
      ? [
          { label: "Inflow", amount: hours * inflow },
          { label: "Spilled", amount: -hours * solved.spill },
        ]
      : []),
  ];
  const left = flows.reduce((rest, { amount }) => rest - amount, solved.energy);
  const kept = (1 - standingLoss) ** hours;
  const start =
    kept < LEAST_KEPT
      ? [{ label: "Left after the standing loss", amount: left }]
      : [
          { label: "At the start", amount: left / kept },
          ...(kept < 1 ? [{ label: "Standing loss", amount: left - left / kept }] : []),
        ];
  const [last, { window }] = [levels[levels.length - 1], result];
  const isLast = window?.last.period === last.periodId && window.last.level === last.id;
  return { hours, lines: [...start, ...flows], end: solved.energy, rule: ruleOf(store, window, isLast) };
}
