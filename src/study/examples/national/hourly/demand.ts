import { roundTo, type Random } from "../random.ts";
import { MONTHLY_PEAK } from "../seasons.ts";
import { betweenMonths, dateOf, DAY, dayOf, everyHour, winterAt } from "./clock.ts";
import { drift } from "./weather.ts";

// prettier-ignore
const WINTER_DAY = [
  0.7, 0.65, 0.62, 0.61, 0.61, 0.64, 0.73, 0.85, 0.92, 0.94, 0.94, 0.93,
  0.92, 0.9, 0.89, 0.89, 0.91, 0.96, 1, 0.99, 0.96, 0.91, 0.84, 0.76,
];
// prettier-ignore
const SUMMER_DAY = [
  0.74, 0.69, 0.66, 0.65, 0.65, 0.66, 0.71, 0.8, 0.88, 0.93, 0.96, 0.98,
  1, 1, 0.99, 0.98, 0.97, 0.96, 0.95, 0.94, 0.94, 0.93, 0.87, 0.8,
];
/** From Monday: how much of a working day's rise above the night each day has. */
const ACTIVITY = [0.97, 1, 1, 1, 0.95, 0.66, 0.52];
const HOLIDAYS = ["Jan 01", "Mar 30", "Apr 02", "May 01", "Aug 15", "Nov 01", "Dec 25", "Dec 26"];
/** What a day with no activity at all would take, as a share of a working day's peak. */
const IDLE = 0.55;

/** Demand in each hour, as a share of the year's peak. */
export function buildDemand(random: Random): number[] {
  const [cold, noise] = [drift(random, 50), drift(random, 2)];
  const demand = everyHour((hour) => {
    const winter = winterAt(hour);
    const [inWinter, inSummer] = [WINTER_DAY[hour % DAY], SUMMER_DAY[hour % DAY]];
    const working = (inWinter + inSummer + winter * (inWinter - inSummer)) / 2;
    // The small hours belong to the evening before.
    const day = Math.max(0, hour - 4);
    const activity = ACTIVITY[HOLIDAYS.includes(dateOf(day)) ? 6 : dayOf(day) % 7];
    // A cold spell raises demand in winter, and lowers it in summer.
    const weather = 1 + 0.03 * winter * cold[hour] + 0.005 * noise[hour];
    return betweenMonths(MONTHLY_PEAK, hour) * (IDLE + activity * (working - IDLE)) * weather;
  });
  const peak = demand.reduce((most, value) => Math.max(most, value));
  return demand.map((value) => roundTo(value / peak, 1000));
}
