import { largestLimit } from "../../study/ratings.ts";
import { setField } from "../../study/edits/index.ts";
import { exampleStudy } from "../../study/examples/index.ts";
import { withSolver } from "../../study/solver.ts";
import type { ElementRef, LossModel, LossSettings, Study } from "../../study/types.ts";
import burningBattery from "./burning-battery.ohm.json";

/** What the lesson moves in the three-bus example. Whatever is left out stays as in the paper. */
export interface ThreeBusChanges {
  segments?: number;
  suppress?: LossSettings["suppress"];
  demandScale?: number;
  demandAt2?: number;
  demandAt3?: number;
  l32Capacity?: number;
  g2Cost?: number;
}

export const L13: ElementRef = { table: "circuits", id: "L13" };
export const BATTERY: ElementRef = { table: "storage", id: "Battery" };

const THREE_BUS = exampleStudy("three-bus");
const SURPLUS = exampleStudy("surplus-hydro");
const NIGHT = burningBattery as Study;

export const VALLEY = withSolver(exampleStudy("valley"), "highs");

/** The examples' own data, where the sliders rest and which the text quotes. */
export const GIVEN = {
  g1Cost: THREE_BUS.thermal![0].cost as number,
  g2Cost: THREE_BUS.thermal![1].cost as number,
  demandAt2: THREE_BUS.buses[1].demand as number,
  demandAt3: THREE_BUS.buses[2].demand as number,
  l32Capacity: largestLimit(THREE_BUS.circuits![2].capacity, THREE_BUS),
  riverMin: SURPLUS.hydro![0].min as number,
  reactorMin: NIGHT.thermal![0].min as number,
  batteryPower: NIGHT.storage![0].power as number,
  batteryEnergy: NIGHT.storage![0].energy,
  batteryEfficiency: NIGHT.storage![0].chargeEfficiency!,
};

export function threeBus(model: LossModel, changes: ThreeBusChanges = {}): Study {
  const { segments = 3, suppress = "off", demandScale = 1 } = changes;
  const fields: [ElementRef, string, number | undefined][] = [
    [{ table: "buses", id: "2" }, "demand", changes.demandAt2],
    [{ table: "buses", id: "3" }, "demand", changes.demandAt3],
    [{ table: "circuits", id: "L32" }, "capacity", changes.l32Capacity],
    [{ table: "thermal", id: "G2" }, "cost", changes.g2Cost],
  ];
  let study: Study = {
    ...THREE_BUS,
    losses: { model, segments, suppress },
    periods: THREE_BUS.periods.map((period) => ({
      ...period,
      levels: period.levels.map((level) => ({ ...level, demandScale })),
    })),
  };
  for (const [element, field, value] of fields) {
    if (value !== undefined) study = setField(study, element, field, value);
  }
  return study;
}

export function surplusHydro(model: LossModel, riverMin = GIVEN.riverMin): Study {
  return setField({ ...SURPLUS, losses: { model } }, { table: "hydro", id: "River" }, "min", riverMin);
}

/** The town has no line, so the loss model decides only whether the battery is held to one direction. */
export function batteryNight(model: LossModel, power = GIVEN.batteryPower): Study {
  return setField({ ...NIGHT, losses: { model } }, BATTERY, "power", power);
}
