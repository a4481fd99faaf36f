import { mean } from "d3";
import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import { compileNetwork } from "../../src/dispatch/model/network.ts";
import { drawChart } from "../../src/reports/figures/draw.ts";
import { curveFigure, durationFigure } from "../../src/reports/figures/time/curves.ts";
import { dayHourFigure } from "../../src/reports/figures/time/day-hour.ts";
import { curveOf } from "../../src/reports/figures/time/element-curves.ts";
import { bucketsOf, summarise } from "../../src/reports/figures/time/frame.ts";
import { stackFinding } from "../../src/reports/series/finding.ts";
import { durationOf, lineOf } from "../../src/reports/series/lines.ts";
import { cutsOf, pagedTo, spanBetween, zoomed } from "../../src/reports/series/spans.ts";
import { momentName, spanName, timelineOf, wholeSpan } from "../../src/reports/series/timeline.ts";
import { yearsOfPass, yearsOfRun } from "../../src/reports/series/year-shares.ts";
import { passStates } from "../../src/simulation/level-request.ts";
import { STACK_TOTALS } from "../../src/simulation/series/keys.ts";
import { samplingOf } from "../../src/study/defaults.ts";
import { hourlyValley } from "../support/hourly-study.ts";
import { valley } from "../support/run-studies.ts";

const period = (id, count, hours = 1, more = {}) => ({
  id,
  levels: Array.from({ length: count }, (_, level) => ({ id: `${level + 1}`, hours })),
  ...more,
});
const timeline = (...periods) => timelineOf({ version: 2, buses: [], periods });
const year = timeline(...Array.from({ length: 52 }, (_, week) => period(`w${week + 1}`, 168)));
const blocks = timelineOf(valley());
const line = (axis, id, values) => lineOf({ axis, id, values: Float64Array.from(values) }, valley());
const labels = (of) => cutsOf(of).map(({ label }) => label);

describe("a timeline", () => {
  it("lays repeated levels out once, and starts each period at midnight unless it continues", () => {
    const days = timeline(
      period("a", 30),
      period("b", 24, 1, { continues: true }),
      period("c", 24, 7, { cycles: 7 }),
    );
    expect(days.edges.at(-1)).toBe(78);
    expect(days.clock.dayEdges).toEqual([0, 24, 48, 54, 78]);
    expect([30, 55].map((level) => momentName(days, level))).toEqual(["b, day 1, 06:00", "c, 01:00"]);
    expect(labels(days)).toEqual(["Day", "Period", "All"]);
  });

  it("takes the time of day from dates", () => {
    const day = (id, times) => ({ id, levels: times.map((time) => ({ id: time, hours: 6 })) });
    const dated = timeline(
      day("2020-02-28", ["12:00", "18:00"]),
      day("2020-02-29", ["00:00", "06:00", "12:00"]),
    );
    expect(dated.clock).toMatchObject({ day: [0, 0, 1, 1, 1], hour: [12, 18, 0, 6, 12] });
    expect(momentName(dated, 3)).toBe("2020-02-29 06:00");
  });

  it("has no days for load blocks, also where they cycle", () => {
    const levels = [
      { id: "peak", hours: 279 },
      { id: "rest", hours: 465 },
    ];
    const month = timeline({ id: "Jan", cycles: 31, levels });
    expect([blocks.clock, month.clock, month.edges]).toEqual([undefined, undefined, [0, 9, 24]]);
    expect([labels(blocks), labels(month)]).toEqual([["Period", "All"], ["All"]]);
  });

  it("is brushed from a year down to a day", () => {
    expect(labels(year)).toEqual(["Day", "Week", "4 weeks", "All"]);
    expect(spanName(year, spanBetween(year, 170, 171, true))).toBe("w2, day 1");
    expect(spanName(year, pagedTo(year, { first: 168, end: 336 }, 8735))).toBe("w52");
    expect(pagedTo(year, { first: 5, end: 15 }, 4)).toEqual({ first: 0, end: 10 });
    let span = wholeSpan(year);
    for (let step = 0; step < 20; step++) span = zoomed(year, span, 0.5, 8735);
    expect(span).toEqual({ first: 8734, end: 8736 });
  });
});

it("weighs a duration curve by hours, without the levels that are not solved", () => {
  const values = Float64Array.of(5, 9, NaN, 7);
  expect(durationOf(blocks, { values }, wholeSpan(blocks))).toEqual({
    order: [1, 3, 0],
    edges: [0, 2880, 5860, 7360],
  });
});

it("draws a year by days, and keeps each day's extremes", () => {
  const buckets = bucketsOf({ timeline: year, span: wholeSpan(year) });
  const days = summarise(
    year,
    buckets,
    year.levels.map((_, level) => (level === 30 ? 240 : level < 48 ? 0 : NaN)),
  );
  expect([buckets.note, days.length]).toEqual(["daily means", 364]);
  expect(days.slice(1, 3)).toEqual([
    { mean: 10, low: 0, high: 240 },
    { mean: NaN, low: NaN, high: NaN },
  ]);
});

it("says what the stack shows of the levels that are solved", () => {
  const given = { demand: [1000, 500, 400, NaN], unserved: [10, 0, 0, NaN] };
  const lines = [
    line("technologies", "wind", [0, 0, 400, NaN]),
    line("technologies", "gas", [990, 500, 0, NaN]),
    ...STACK_TOTALS.map((total) => line("totals", total, given[total] ?? [0, 0, 0, NaN])),
  ];
  expect(stackFinding(blocks, lines, wholeSpan(blocks), false)).toBe(
    "Over the 5,780 h that are solved, demand is 3.5 TWh and peaks at 1 GW (winter, peak). Generation is 84 % gas and 16 % wind. 15 GWh is unserved, in 1,500 h.",
  );
  expect(stackFinding(blocks, lines, { first: 3, end: 4 }, false)).toBeUndefined();
});

describe("a chart over time", () => {
  const study = hourlyValley();
  const view = { timeline: timelineOf(study), span: { first: 20, end: 72 } };
  const wave = (axis, id, peak = 0) =>
    line(
      axis,
      id,
      view.timeline.levels.map((_, level) => (level === 40 && peak) || 30 + ((7 * level) % 13)),
    );
  const textOf = ({ plot }) =>
    drawChart(plot, { width: 700, height: 140 }, "", parseHTML("<html></html>").document).textContent;

  it("finds each level where it has put it", () => {
    const curve = curveOf(study, wave("buses", "City"));
    for (const figure of [
      curveFigure(view, curve),
      durationFigure(view, curve),
      dayHourFigure(view, view.timeline.clock, curve.line),
    ]) {
      expect(figure.boxOf(19)).toBeUndefined();
      for (let level = 20; level < 72; level++) {
        const { left, width, top = 0, height = 1 } = figure.boxOf(level);
        expect(figure.levelAt(left + width / 2, top + height / 2)).toBe(level);
      }
    }
  });

  it("names a flow's limit, a price that it cuts off, and what is out of date", () => {
    expect(textOf(curveFigure(view, curveOf(study, wave("links", "Cable"))))).toContain("capacity 15 MW");
    const stale = new Uint8Array(72).fill(1, 48);
    expect(textOf(curveFigure({ ...view, stale }, curveOf(study, wave("buses", "City", 10_000))))).toMatch(
      /up to 10,000\.00 \$\/MWh.*out of date/,
    );
  });

  describe("with limits that vary", () => {
    const flat = (value) => Array(72).fill(value);
    const rated = {
      ...study,
      profiles: { ...study.profiles, rating: flat(1).fill(1.5, 48).fill(9, 0, 20) },
      years: [
        { id: "mild", profiles: {} },
        { id: "hot", profiles: { rating: flat(0.5) } },
      ],
      circuits: [
        ...study.circuits,
        {
          id: "A",
          from: "Dam",
          to: "City",
          r: 0,
          x: 0.1,
          capacity: { base: 100, profile: "rating" },
          safeForward: 120,
        },
      ],
      interfaces: [{ id: "A", members: [{ id: "A" }], forward: flat(35).fill(40, 60), backward: 7 }],
    };
    const limitsAt = (level, years) =>
      curveOf(rated, wave("circuits", "A"), years).limits.map(({ values }) => values[level]);

    it("has a margin only in the levels in which it lies below the capacity", () => {
      expect([limitsAt(30), limitsAt(50)]).toEqual([
        [100, NaN],
        [150, 120],
      ]);
    });

    it("names the least and the most of the stretch on show", () => {
      expect(textOf(curveFigure(view, curveOf(rated, wave("circuits", "A"))))).toContain(
        "capacity 100 to 150 MW",
      );
    });

    it("gives an interface its own limits, in the directions in which it flows", () => {
      const textWith = (peak) => textOf(curveFigure(view, curveOf(rated, wave("interfaces", "A", peak))));
      expect(textWith(0)).toContain("limit 35 to 40 MW");
      expect(textWith(0)).not.toMatch(/capacity|limit 7 MW/);
      expect(textWith(-5)).toContain("limit 7 MW");
    });

    it("follows the weather year of a pass, and the years that a run drew", () => {
      expect(limitsAt(50, yearsOfPass(rated, { year: "hot" }))).toEqual([50]);
      const network = compileNetwork(rated);
      const sample = [1, 2, 3, 4, 5, 6, 7];
      const capacities = sample.map(
        (number) => [150, 50][passStates(network, { sample: number })([50])[0].year],
      );
      expect(new Set(capacities).size).toBe(2);
      expect(sample.map((number) => limitsAt(50, yearsOfPass(rated, { sample: number }))[0])).toEqual(
        capacities,
      );
      const run = { samples: 7, seed: samplingOf(rated).seed, history: { sample } };
      expect(limitsAt(50, yearsOfRun(rated, run))[0]).toBeCloseTo(mean(capacities), 9);
    });
  });
});
