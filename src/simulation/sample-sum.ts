import { installedPower } from "../study/installed-power.ts";
import type { Scope } from "./scope.ts";

/** Adds the levels of one sample up: hours × value, and for a price or a flow the mean weighted by hours. */
export class SampleSum {
  /** The sample's outputs, once `finish` is called. */
  readonly values: Float64Array;
  readonly installed: (number | null)[];
  private readonly scope: Scope;
  private readonly periodHours: Float64Array;
  private readonly hours: number;

  constructor(scope: Scope) {
    const { network, layout, order, periodPlace } = scope;
    this.scope = scope;
    this.values = new Float64Array(layout.width);
    this.installed = network.units.rows.map((unit) => installedPower(unit, network.study));
    this.periodHours = new Float64Array(periodPlace.length);
    for (const level of order)
      this.periodHours[periodPlace[network.levels[level].period]] += network.levels[level].hours;
    this.hours = this.periodHours.reduce((sum, hours) => sum + hours, 0);
  }

  /** The level's record begins at `start`. */
  add(level: number, records: Float64Array, start: number): void {
    const { at, axes } = this.scope.layout;
    const { period, hours } = this.scope.network.levels[level];
    const place = this.scope.periodPlace[period];
    const share = hours / this.periodHours[place];
    const { totals, buses, areas, counts } = axes;
    this.addScaled(0, records, start, at.counts, hours);
    this.addScaled(at.counts, records, start + at.counts, counts.length, 1);
    this.addScaled(at.periodTotals + place * totals.length, records, start + at.totals, totals.length, hours);
    this.addScaled(
      at.periodAreaPrice + place * areas.length,
      records,
      start + at.areaPrice,
      areas.length,
      share,
    );
    if (axes.pricedPeriods.length > 0)
      this.addScaled(
        at.periodBusPrice + place * buses.length,
        records,
        start + at.busPrice,
        buses.length,
        share,
      );
  }

  finish(): void {
    const { values, hours } = this;
    const { at, axes } = this.scope.layout;
    const perHour = (start: number, { length }: readonly string[]): void => {
      for (let index = start; index < start + length; index++) values[index] /= hours;
    };
    perHour(at.busPrice, axes.buses);
    perHour(at.areaPrice, axes.areas);
    perHour(at.circuitsFlow, axes.circuits);
    perHour(at.linksFlow, axes.links);
    this.installed.forEach((power, unit) => {
      const energy = values[at.unitEnergy + unit];
      const technology = this.scope.technologyPlace[unit];
      values[at.technologyEnergy + technology] += energy;
      values[at.technologyCost + technology] += values[at.unitCost + unit];
      if (power !== null) values[at.unitCapacityFactor + unit] = energy / (power * hours);
    });
  }

  private addScaled(target: number, source: Float64Array, start: number, count: number, scale: number): void {
    const { values } = this;
    for (let index = 0; index < count; index++) values[target + index] += scale * source[start + index];
  }
}
