import { sum } from "d3";
import type { CircuitResult, LevelResult, UnitResult } from "../../dispatch/results/level-result.ts";
import type { LevelTotal, Study } from "../../study/types.ts";
import { lossShape, type LossShape } from "../losses/loss-shape.ts";

function byId<Row extends { id: string }>(rows: Row[] = [], id: string): Row {
  const row = rows.find((candidate) => candidate.id === id);
  if (!row) throw new Error(`The lesson's study has no "${id}".`);
  return row;
}

/** A study with its solved levels, and the figures that the steps read from them. */
export class Solved {
  readonly study: Study;
  readonly levels: LevelResult[];
  /** The first level, which in most steps is the only one. */
  readonly result: LevelResult;
  readonly totals: LevelResult["totals"];
  private readonly shapes: LossShape[];

  constructor(study: Study, ...levels: LevelResult[]) {
    const [result] = levels;
    this.study = study;
    this.levels = levels;
    this.result = result;
    this.totals = result.totals;
    this.shapes = result.circuits.flatMap((circuit) => lossShape(study, circuit) ?? []);
  }

  /** Over all levels: MWh of a power, and money of a cost. */
  overScope(total: LevelTotal): number {
    return sum(this.levels, ({ hours, totals }) => hours * totals[total]);
  }

  circuit(id: string): CircuitResult {
    return byId(this.result.circuits, id);
  }

  unit(id: string): UnitResult {
    return byId(this.result.units, id);
  }

  shape(id: string): LossShape {
    return byId(this.shapes, id);
  }

  price(bus: string): number {
    return byId(this.result.buses, bus).price;
  }

  /** What one more MW of loss on a circuit costs: half of it is drawn at each end. */
  meanEndPrice(id: string): number {
    const { from, to } = byId(this.study.circuits, id);
    return (this.price(from) + this.price(to)) / 2;
  }
}
