import { installedPower } from "../study/installed-power.ts";
import { ELEMENT_SECTIONS, PERIOD_SECTIONS, type SectionName, isMean } from "./layout.ts";
import { PairSum } from "./pairs.ts";
import type { Scope } from "./scope.ts";

const MEANS = ELEMENT_SECTIONS.filter(isMean);
const GROUPED = ELEMENT_SECTIONS.filter(({ along }) => along[0] === "technologies").map(
  ({ name, output }) => ({
    name,
    of: `units.${output.key}` as SectionName,
  }),
);
const BY_PERIOD = PERIOD_SECTIONS.map((section) => ({ ...section, mean: isMean(section) }));

/** Adds the levels of one sample up: hours × value, and for a price or a flow the mean weighted by hours. */
export class SampleSum {
  /** The sample's outputs, once `finish` is called. */
  readonly values: Float64Array;
  readonly pairs = new PairSum();
  readonly installed: (number | null)[];
  private readonly scope: Scope;
  private readonly periodHours: Float64Array;
  private readonly hours: number;

  constructor(scope: Scope) {
    const { network, layout, windows, periodPlace } = scope;
    this.scope = scope;
    this.values = new Float64Array(layout.width);
    this.installed = network.units.rows.map((unit) => installedPower(unit, network.study));
    this.periodHours = new Float64Array(periodPlace.length);
    for (const level of windows.flat())
      this.periodHours[periodPlace[network.levels[level].period]] += network.levels[level].hours;
    this.hours = this.periodHours.reduce((sum, hours) => sum + hours, 0);
  }

  /** The level's record begins at `start`. */
  add(level: number, records: Float64Array, start: number, pairs?: Float64Array): void {
    const { at, axes } = this.scope.layout;
    const { period, hours } = this.scope.network.levels[level];
    const place = this.scope.periodPlace[period];
    const share = hours / this.periodHours[place];
    if (pairs) this.pairs.add(pairs, hours);
    this.addScaled(0, records, start, at.counts, hours);
    this.addScaled(at.counts, records, start + at.counts, axes.counts.length, 1);
    for (const { name, of, along, mean } of BY_PERIOD) {
      if (axes[along[0]].length === 0) continue;
      const { length } = axes[along[1]];
      this.addScaled(at[name] + place * length, records, start + at[of], length, mean ? share : hours);
    }
  }

  finish(): void {
    const { values, hours } = this;
    const { at, axes } = this.scope.layout;
    for (const { name, along } of MEANS)
      for (let index = at[name], end = index + axes[along[0]].length; index < end; index++)
        values[index] /= hours;
    this.installed.forEach((power, unit) => {
      const technology = this.scope.technologyPlace[unit];
      for (const { name, of } of GROUPED) values[at[name] + technology] += values[at[of] + unit];
      if (power !== null)
        values[at["units.capacityFactor"] + unit] = values[at["units.energy"] + unit] / (power * hours);
    });
  }

  clear(): void {
    this.values.fill(0);
    if (this.pairs.amounts.size > 0) this.pairs.amounts.clear();
  }

  private addScaled(target: number, source: Float64Array, start: number, count: number, scale: number): void {
    const { values } = this;
    for (let index = 0; index < count; index++) values[target + index] += scale * source[start + index];
  }
}
