import { STUDY_FORMAT, STUDY_VERSION, type Study } from "../types.ts";
import { HOURLY_NAME, hourlyStudy } from "./national/hourly/index.ts";
import { NATIONAL_NAME, nationalStudy } from "./national/index.ts";
import oneTrip from "./one-trip.ohm.json";
import surplusHydro from "./surplus-hydro.ohm.json";
import threeBus from "./three-bus.ohm.json";
import valleyHourly from "./valley-hourly.ohm.json";
import valley from "./valley.ohm.json";

export interface Example {
  id: string;
  title: string;
  description: string;
  /** A fresh copy each time. */
  create(): Study;
}

function stored(id: string, data: { name: string }, description: string): Example {
  return { id, title: data.name, description, create: () => structuredClone(data) as Study };
}

export const EXAMPLES: readonly Example[] = [
  stored("three-bus", threeBus, "One congested circuit, where a linear loss model invents losses."),
  stored(
    "surplus-hydro",
    surplusHydro,
    "A river that must run, and water that is cheaper to burn than to dump.",
  ),
  stored("one-trip", oneTrip, "No line is full, yet N−1 security costs money. To check by hand."),
  stored("valley", valley, "Six buses over a year, with outages, maintenance and hydrology."),
  stored("valley-hourly", valleyHourly, "A few days with wind, sun, three stores and three weather years."),
  {
    id: "national",
    title: NATIONAL_NAME,
    description: "An invented country of 458 buses and 204 units, over 12 months.",
    create: nationalStudy,
  },
  {
    id: "national-hourly",
    title: HOURLY_NAME,
    description: "The same grid through 8,760 hours, with wind, sun, batteries and pumped hydro.",
    create: hourlyStudy,
  },
];

export function exampleStudy(id: string): Study {
  const example = EXAMPLES.find((entry) => entry.id === id);
  if (!example) throw new Error(`There is no example "${id}".`);
  return example.create();
}

/** A study to draw a network in: no buses yet, and one level of one hour. */
export function emptyStudy(): Study {
  return {
    format: STUDY_FORMAT,
    version: STUDY_VERSION,
    name: "Untitled study",
    buses: [],
    periods: [{ id: "snapshot", levels: [{ id: "base", hours: 1 }] }],
  };
}
