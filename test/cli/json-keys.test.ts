import { expect, it } from "vitest";
import { ohmbenchJson, scratchFolder } from "../support/command-line.ts";
import { richValley } from "../support/run-studies.ts";

// These keys are a promise: add to them, and never rename or remove one.
const keys = (names, shape = 0) => Object.fromEntries(names.split(" ").map((name) => [name, shape]));
const ESTIMATE = keys("mean halfWidth");
const LEVEL_TOTALS =
  "objective productionCost penaltyCost demand generation losses fictitiousLosses unserved excess revenue " +
  "demandPayment curtailment emissions overload charging discharging securityViolation";
const TOTALS = keys(`${LEVEL_TOTALS} lossOfLoadHours`, ESTIMATE);
const SIZE = keys("rows columns nonzeros");
const LOSSES = keys("model segments fit suppress mipGap mipSeconds");
const SAMPLING = {
  ...keys("samples drawn stoppedBy seconds seed confidence"),
  warnings: [],
  failedLevels: [],
};
const rows = (estimates, more) => [{ id: 0, ...keys(estimates, ESTIMATE), ...more }];

const SOLVE = {
  ...keys("period level hours hydrology solver year"),
  window: { ...keys("first last", keys("period level")), levels: 0 },
  warnings: [],
  size: SIZE,
  totals: keys(LEVEL_TOTALS),
  buses: [
    {
      ...keys("id price angle demand unserved excess island"),
      priceParts: { ...keys("energy losses congestion cap"), causes: [] },
    },
  ],
  circuits: [
    {
      ...keys("id available flow loss fictitiousLoss angleDifference revenue congested shadowPrice"),
      segments: [keys("width slope")],
    },
  ],
  links: [keys("id available flow loss fictitiousLoss revenue congested cost")],
  units: [keys("id available output excess max cost income")],
  storage: [keys("id available charge discharge energy spill fictitiousLoss cost income")],
  interfaces: [keys("id flow congested overload shadowPrice")],
  interchanges: [keys("from to flow")],
  security: [keys("circuit outage flow limit violation shadowPrice")],
  trips: { contingencies: 0, splitting: [], circuits: [keys("id outage flow limit loading monitored")] },
};

const ESTIMATES = {
  ...SAMPLING,
  ...keys("fallbackLevels solver contingencies fingerprint"),
  losses: LOSSES,
  totals: TOTALS,
  periods: [{ id: 0, totals: TOTALS }],
  buses: rows("price unserved lossOfLoadHours"),
  circuits: rows("flow losses fictitiousLosses revenue congestedHours"),
  links: rows("flow losses fictitiousLosses revenue congestedHours cost"),
  units: rows("energy cost income capacityFactor"),
  storage: rows("charge discharge spill fictitiousLosses cost income"),
  interfaces: rows("flow congestedHours overload capacityValue"),
  interchanges: [{ ...keys("from to"), ...keys("flow forward backward", ESTIMATE) }],
  security: [{ ...keys("circuit outage"), ...keys("hours cost violation", ESTIMATE) }],
  technologies: rows("energy cost"),
  areas: rows("price", { periodPrices: [ESTIMATE] }),
  periodPrices: keys("mean halfWidth", [[0]]),
  circuitLevels: keys("solved fictitious"),
  history: { sample: [0], totals: keys(Object.keys(TOTALS).join(" "), [0]) },
};

const DIFF = {
  ...ESTIMATES,
  ...keys("baseTotals otherTotals", TOTALS),
  otherLosses: LOSSES,
  ...keys("otherSolver otherContingencies otherFingerprint"),
  onlyIn: keys("base other", keys("buses equipment interfaces", [])),
};

const deviation = { time: 0, ...keys("productionCost losses generation revenue", ESTIMATE) };
const COMPARE = {
  ...SAMPLING,
  contingencies: 0,
  rows: [{ ...keys("label solver samples seconds"), losses: LOSSES, size: SIZE, totals: TOTALS, deviation }],
};

/** The document as far as `wanted` describes it, with 0 for each plain value. */
function shapeOf(value, wanted) {
  if (Array.isArray(value)) return value.slice(0, wanted?.length).map((item) => shapeOf(item, wanted?.[0]));
  if (typeof value !== "object") return 0;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, shapeOf(item, wanted?.[key])]));
}

const file = scratchFolder()(
  "rich.ohm.json",
  richValley({
    version: 2,
    contingencies: "all",
    interfaces: [{ id: "Inward", members: [{ id: "Port-City" }], forward: 200 }],
    storage: [{ id: "Battery", bus: "City", power: 20, energy: 80 }],
    years: [{ id: "2030", profiles: {} }],
  }),
);

it.concurrent.each([
  ["solve", ["--losses", "variables", "--year", "2030", "--trips"], SOLVE],
  [
    "run",
    ["--samples", "2", "--security-cost"],
    { ...ESTIMATES, format: 0, version: 0, securityCost: { samples: 0, totals: TOTALS, baseTotals: TOTALS } },
  ],
  ["diff", [file, "--samples", "2"], DIFF],
  ["compare", ["--samples", "2", "--row", "cosine"], COMPARE],
])("%s --json keeps its keys", async (command, flags, wanted) => {
  expect(shapeOf(await ohmbenchJson(command, file, ...flags), wanted)).toMatchObject(wanted);
});
