/** Every result, once. Records, statistics, JSON, stored runs, tables, the page and the manual read it. */
import type { Output } from "./output.ts";

type Outputs = Record<string, Output>;

const UNSERVED = {
  label: "Unserved",
  measure: "shortfall",
  help: "Demand that is not met.",
  threshold: 1e-4,
  trouble: "shortage",
} as const;

const EXCESS = {
  label: "Excess",
  measure: "shortfall",
  help: "Forced output that is dumped.",
  threshold: 1e-4,
  trouble: "dumped",
} as const;

const FICTITIOUS = {
  measure: "loss",
  help: "The part of the loss that a relaxed model invents.",
  threshold: 1e-3,
  trouble: "fictitious",
} as const;

const LOSS_OF_LOAD = {
  label: "Loss-of-load hours",
  measure: "state",
  help: "Hours with any unserved power.",
  level: false,
  hoursWith: "unserved",
  threshold: 0,
  trouble: "shortage",
} as const;

const AVAILABLE = {
  label: "Available",
  measure: "state",
  help: "It is in service, and neither in maintenance nor on a forced outage.",
  scope: false,
} as const;

const totals = {
  objective: { label: "Total cost", measure: "money", help: "Production cost plus penalties." },
  productionCost: {
    label: "Production cost",
    measure: "money",
    help: "Fuel, water and fixed costs of the units, and the costs of discharging stores and of sending over links.",
  },
  penaltyCost: {
    label: "Penalty cost",
    measure: "money",
    help: "Penalties on unserved power, excess generation, overloads, security violations and stores that end too low.",
  },
  demand: { label: "Demand", measure: "power", help: "What the buses ask for." },
  generation: {
    label: "Generation",
    measure: "power",
    help: "Output of all units, before excess is dumped.",
  },
  losses: { label: "Losses", measure: "loss", help: "Ohmic losses of circuits and links." },
  fictitiousLosses: { ...FICTITIOUS, label: "Fictitious losses" },
  unserved: UNSERVED,
  excess: EXCESS,
  revenue: { label: "Line revenue", measure: "money", help: "What demand pays minus what generation earns." },
  lossOfLoadHours: LOSS_OF_LOAD,
  demandPayment: {
    label: "Demand payment",
    measure: "money",
    help: "The demand that is served, at the price of its bus.",
  },
  curtailment: {
    label: "Curtailment",
    measure: "power",
    help: "What available renewables could give, and do not.",
    threshold: 1e-3,
  },
  emissions: {
    label: "Emissions",
    measure: "mass",
    help: "Each unit's output times its emission rate.",
    threshold: 1e-3,
  },
  overload: {
    label: "Overload",
    measure: "shortfall",
    help: "Flow past safe margins and the limits of interfaces.",
    threshold: 1e-3,
    trouble: "penalised",
  },
  charging: { label: "Charging", measure: "power", help: "What the stores take.", threshold: 1e-3 },
  discharging: { label: "Discharging", measure: "power", help: "What the stores give.", threshold: 1e-3 },
  securityViolation: {
    label: "Security violation",
    measure: "shortfall",
    help: "Flow past emergency capacities after a trip, summed over all pairs.",
    threshold: 1e-3,
    trouble: "penalised",
  },
} as const satisfies Outputs;

const buses = {
  price: { label: "Price", measure: "price", help: "What one more MW at the bus would cost.", pinned: true },
  angle: {
    label: "Angle",
    measure: "angle",
    help: "The voltage angle against the island's reference.",
    scope: false,
  },
  demand: {
    label: "Demand",
    measure: "power",
    help: "What the bus asks for, after the level's scale.",
    scope: false,
    threshold: 0,
    pinned: true,
  },
  unserved: { ...UNSERVED, scope: { label: "Unserved energy" }, pinned: true },
  excess: { ...EXCESS, help: "Negative demand that is dumped.", scope: false },
  island: {
    label: "Island",
    measure: "ordinal",
    help: "The connected part of the network, numbered from 1, the largest first.",
    scope: false,
  },
  lossOfLoadHours: LOSS_OF_LOAD,
} as const satisfies Outputs;

const branches = {
  available: AVAILABLE,
  flow: { label: "Flow", measure: "flow", help: "Positive from the first bus to the second.", pinned: true },
  loss: {
    label: "Loss",
    measure: "loss",
    help: "The modelled loss.",
    scope: { key: "losses", label: "Losses", pinned: false },
    pinned: true,
  },
  fictitiousLoss: {
    ...FICTITIOUS,
    label: "Fictitious loss",
    scope: { key: "fictitiousLosses", label: "Fictitious losses" },
  },
  revenue: {
    label: "Revenue",
    measure: "money",
    help: "What the power delivered is worth, less what the power sent is worth.",
  },
  congested: {
    label: "Congested",
    measure: "state",
    help: "It is at its limit, or past its safe margin.",
    scope: { key: "congestedHours", label: "Congested hours", pinned: true },
  },
} as const satisfies Outputs;

const links = {
  ...branches,
  cost: { label: "Cost", measure: "money", help: "What sending costs.", threshold: 0 },
} as const satisfies Outputs;

const circuits = {
  ...branches,
  congested: {
    ...branches.congested,
    help: "It is at its limit or past its safe margin, or a secure dispatch holds it at its emergency capacity after a trip.",
  },
  shadowPrice: {
    label: "Shadow price",
    measure: "price",
    help: "What one more MW of margin would save.",
    scope: false,
    threshold: 0,
  },
  angleDifference: {
    label: "Angle difference",
    measure: "angle",
    help: "The angle across it, less its phase shift.",
    scope: false,
  },
} as const satisfies Outputs;

const units = {
  available: AVAILABLE,
  output: {
    label: "Output",
    measure: "power",
    help: "What is produced, before excess is dumped.",
    scope: { key: "energy", label: "Energy" },
    pinned: true,
  },
  max: { label: "Maximum", measure: "power", help: "Its upper limit.", scope: false, nullable: true },
  excess: { ...EXCESS, scope: false },
  cost: { label: "Cost", measure: "money", help: "What the output costs, without penalties." },
  income: {
    label: "Income",
    measure: "money",
    help: "What the output, less the excess, earns at the price of its bus.",
    scope: { pinned: false },
    pinned: true,
  },
  capacityFactor: {
    label: "Capacity factor",
    measure: "share",
    help: "Its energy as a share of what its nameplate, or else its highest max, would give.",
    level: false,
    nullable: true,
    pinned: true,
  },
} as const satisfies Outputs;

const storage = {
  available: AVAILABLE,
  charge: { label: "Charge", measure: "power", help: "What it takes from its bus.", pinned: true },
  discharge: { label: "Discharge", measure: "power", help: "What it gives to its bus.", pinned: true },
  energy: {
    label: "Stored",
    measure: "stored",
    help: "What it holds at the level's end.",
    scope: false,
    pinned: true,
  },
  spill: { label: "Spill", measure: "power", help: "Inflow that it does not keep.", threshold: 1e-3 },
  fictitiousLoss: {
    ...FICTITIOUS,
    label: "Fictitious loss",
    help: "What it burns by charging and discharging at once.",
    scope: { key: "fictitiousLosses", label: "Fictitious losses" },
  },
  cost: { label: "Cost", measure: "money", help: "What discharging costs.", threshold: 0 },
  income: {
    label: "Income",
    measure: "money",
    help: "What it discharges less what it charges, at the price of its bus.",
    scope: { pinned: true },
  },
} as const satisfies Outputs;

const interfaces = {
  flow: { ...branches.flow, help: "The sum of its members' flows, each times its factor." },
  congested: { ...branches.congested, help: "It is at a limit, or past it." },
  overload: { ...totals.overload, help: "Flow past its limits." },
  shadowPrice: {
    ...circuits.shadowPrice,
    help: "What one more MW of its limit would save.",
    pinned: true,
  },
  capacityValue: {
    label: "Capacity value",
    measure: "worth",
    help: "What one more MW of its limits would save over the scope.",
    level: false,
    sumOf: "shadowPrice",
    pinned: true,
  },
} as const satisfies Outputs;

export const OUTPUTS = {
  totals,
  buses,
  circuits,
  links,
  units,
  storage,
  interfaces,
  /** Each is the sum over the technology's units. */
  technologies: { output: { ...units.output, level: false }, cost: { ...units.cost, level: false } },
  areas: {
    price: {
      label: "Price",
      measure: "price",
      help: "An area's price weighs its buses by their demand.",
      level: false,
    },
  },
  /** Each is a pair of areas that a circuit or link joins. */
  interchanges: {
    flow: {
      label: "Net flow",
      measure: "flow",
      help: "Over all circuits and links between the two areas, positive from the first to the second.",
    },
    forward: {
      label: "Energy forward",
      measure: "power",
      help: "The net flow, in the levels in which it goes from the first area to the second.",
      level: false,
    },
    backward: {
      label: "Energy backward",
      measure: "power",
      help: "The net flow, in the levels in which it goes from the second area to the first.",
      level: false,
    },
  },
} as const satisfies Record<string, Outputs>;
