/** A year of invented weather, as each area's wind and sun in shares of installed power. */
import type { Position } from "../../../types.ts";
import { AREAS } from "../country.ts";
import { roundTo, type Random } from "../random.ts";
import { cosine, DAY, everyHour, sine, winterAt, YEAR } from "./clock.ts";

/** Fronts cross the country from the west, at so many km an hour. */
const FRONT_SPEED = 45;
/** Hours of weather before the year's first, which are still on their way east when it starts. */
const LEAD = DAY;
/** The share of an area's variance that the fronts bring. The rest is its own. */
const FRONT_SHARE = 0.7;
/** m/s: the mean speed at hub height in the middle of the country, and the speed of half power. */
const MEAN_WIND = 7.4;
const HALF_POWER = 9;

const SOUTHERN_LATITUDE = 39;
const KM_PER_DEGREE = { north: 111, east: 84 };
const MIDDLE = { x: 500, y: 330 };
const AXIAL_TILT = 23.44;
const PANEL_TILT = 30;

export const windProfile = (area: string): string => `wind ${area}`;
export const sunProfile = (area: string): string => `sun ${area}`;

/** Noise through two lags of `memory` hours, so that it is smooth from hour to hour. Its mean is 0 and its variance 1. */
export function drift(random: Random, memory: number): number[] {
  let [once, twice] = [0, 0];
  const values = Array.from({ length: YEAR + LEAD }, () => {
    once += (random.between(-1, 1) - once) / memory;
    return (twice += (once - twice) / memory);
  });
  const mean = values.reduce((total, value) => total + value) / values.length;
  const variance =
    values.reduce((total, value) => total + (value - mean) * (value - mean), 0) / values.length;
  return values.map((value) => (value - mean) / Math.sqrt(variance));
}

/** What a front brings to a place once it gets there, with some weather of the place's own. */
function arriving(random: Random, front: number[], { x }: Position): number[] {
  const own = drift(random, 5);
  const head = LEAD - Math.round(x / FRONT_SPEED);
  return everyHour(
    (hour) => Math.sqrt(FRONT_SHARE) * front[hour + head] + Math.sqrt(1 - FRONT_SHARE) * own[hour],
  );
}

/** The power curve of many farms together, which has no corners and never quite reaches 1. */
function windPower(speed: number): number {
  const square = (speed / HALF_POWER) * (speed / HALF_POWER);
  return (0.96 * square * square) / (1 + square * square);
}

/** Two normal components give a speed with Rayleigh's distribution. It blows more in winter, after noon, and in the west. */
function wind(eastward: number[], northward: number[], { x }: Position): number[] {
  const scale = (MEAN_WIND * (1 + (0.15 * (MIDDLE.x - x)) / 1000)) / Math.sqrt(Math.PI / 2);
  return everyHour((hour) => {
    const [u, v] = [eastward[hour], northward[hour]];
    const rhythm = 1 + 0.16 * winterAt(hour) + 0.05 * cosine((hour - 16) / DAY);
    return windPower(scale * rhythm * Math.sqrt(u * u + v * v));
  });
}

/** The sine of the sun's height over a level plane at a latitude, in the middle of an hour. */
function sunHeight(latitude: number, hour: number, solarTime: number): number {
  const declination = (-AXIAL_TILT / 360) * cosine((hour + 10 * DAY) / YEAR);
  return (
    sine(latitude / 360) * sine(declination) -
    cosine(latitude / 360) * cosine(declination) * cosine(solarTime / DAY)
  );
}

/** Panels face south. There is more cloud in winter, and in the north. */
function sun(clouds: number[], { x, y }: Position): number[] {
  const latitude = SOUTHERN_LATITUDE + y / KM_PER_DEGREE.north;
  const hoursAhead = (x - MIDDLE.x) / KM_PER_DEGREE.east / 15;
  return everyHour((hour) => {
    const solarTime = hour + 0.5 + hoursAhead;
    const height = sunHeight(latitude, hour, solarTime);
    if (height <= 0) return 0;
    // A tilted panel lies like level ground that much nearer to the equator.
    const onPanel = Math.max(0, sunHeight(latitude - PANEL_TILT, hour, solarTime));
    const throughAir = height / (height + 0.2);
    const cover = 0.25 + 0.35 * clouds[hour] + 0.17 * winterAt(hour) + (0.3 * (y - MIDDLE.y)) / 1000;
    const clear = 1 - Math.min(1, Math.max(0, cover));
    return 0.87 * clear * throughAir * onPanel + (0.2 - 0.1 * clear) * height;
  });
}

export function buildWeather(random: Random): Record<string, number[]> {
  const [eastward, northward] = [drift(random, 18), drift(random, 18)];
  // Westerlies bring much of the cloud.
  const clouds = drift(random, 14).map((own, hour) => 0.8 * own + 0.6 * eastward[hour]);
  const profiles = AREAS.flatMap((area): [string, number[]][] => [
    [windProfile(area.name), wind(arriving(random, eastward, area), arriving(random, northward, area), area)],
    [sunProfile(area.name), sun(arriving(random, clouds, area), area)],
  ]);
  return Object.fromEntries(
    profiles.map(([name, values]) => [name, values.map((value) => roundTo(value, 1000))]),
  );
}
