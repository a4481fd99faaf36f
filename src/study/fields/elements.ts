import { field, NOT_NEGATIVE, POSITIVE, type Field, type FieldOptions } from "./field.ts";

const REQUIRED: FieldOptions = { required: true };
const DESCRIPTIVE: FieldOptions = { descriptive: true };
const POWER: FieldOptions = { unit: "MW", range: NOT_NEGATIVE };
const PRICE: FieldOptions = { unit: "$/MWh", range: NOT_NEGATIVE };
const CAPACITY: FieldOptions = { ...POWER, unlimited: "absent" };
const RATING: FieldOptions = { ...CAPACITY, variesSince: 2 };

const name = field("name", "Name", "text", "A longer name, shown beside the id.", DESCRIPTIVE);
const id = field("id", "Id", "id", "Unique among all circuits, links, units and stores.", REQUIRED);
const bus = field("bus", "Bus", "bus", "The bus that the unit feeds.", REQUIRED);
const technology = field("technology", "Technology", "text", "Groups the units' energy in the results.");
const excessCost = field(
  "excessCost",
  "Excess cost",
  "number",
  "The penalty for dumping output that the minimum forces.",
  { ...PRICE, inherits: "penalties.excess" },
);

export const NAMEPLATE = field(
  "nameplate",
  "Nameplate",
  "number",
  "The installed power, which the capacity factor is measured against. Without it, the highest max is.",
  { ...POWER, since: 2 },
);

const ends = [
  field("from", "From", "bus", "The bus that a positive flow leaves.", REQUIRED),
  field("to", "To", "bus", "The bus that a positive flow reaches.", REQUIRED),
];

export const AVAILABILITY_FIELDS: readonly Field[] = [
  field("inService", "In service", "boolean", "When false, it is unavailable in every level.", {
    default: true,
  }),
  field(
    "outageRate",
    "Outage rate",
    "number",
    "The chance of a forced outage in a period, as a fraction: 8 % is 0.08.",
    { default: 0, range: { min: 0, max: 1 } },
  ),
  field(
    "repairHours",
    "Repair time",
    "number",
    "The mean length of a forced outage. Without it, an outage lasts its whole period.",
    { unit: "h", range: POSITIVE, since: 2 },
  ),
  field(
    "maintenance",
    "Maintenance",
    "periods",
    "The ids of the periods in which it is unavailable by plan.",
    { default: [] },
  ),
];

export const BUS_FIELDS: readonly Field[] = [
  field("id", "Id", "id", "Unique among the buses.", REQUIRED),
  name,
  field("area", "Area", "text", "Groups buses in the results and on the diagram."),
  field("kv", "Voltage", "number", "The nominal voltage, for the diagram only.", {
    ...DESCRIPTIVE,
    unit: "kV",
  }),
  field(
    "demand",
    "Demand",
    "series",
    "Multiplied by the level's demand scale. A negative demand is an injection.",
    { unit: "MW", default: 0 },
  ),
  field(
    "unservedCost",
    "Unserved cost",
    "number",
    "The penalty for demand that is not met, which also caps the bus's price.",
    { ...PRICE, inherits: "penalties.unserved" },
  ),
  field(
    "position",
    "Position",
    "group",
    "Where the diagram draws the bus. Without one it is laid out automatically.",
    {
      ...DESCRIPTIVE,
      fields: [
        field("x", "x", "number", "Across; the longitude in a geographic study.", REQUIRED),
        field("y", "y", "number", "Up; the latitude in a geographic study.", REQUIRED),
      ],
    },
  ),
];

/** Of a circuit. */
const SECURITY_FIELDS: readonly Field[] = [
  field(
    "emergencyCapacity",
    "Emergency capacity",
    "series",
    "What it may carry after another circuit trips. It needs a capacity, and is not below it.",
    { ...CAPACITY, inherits: "capacity", since: 2 },
  ),
  field(
    "contingency",
    "Contingency",
    "boolean",
    "Its trip is among those that a secure dispatch must stand.",
    { default: true, since: 2 },
  ),
  field("monitored", "Monitored", "boolean", "Its flow after a trip is held to its emergency capacity.", {
    default: true,
    since: 2,
  }),
];

export const SECURITY_NAMES = SECURITY_FIELDS.map(({ name }) => name);

export const CIRCUIT_FIELDS: readonly Field[] = [
  id,
  name,
  ...ends,
  field("r", "r", "number", "Series resistance on the study's base. Below 0 the circuit is lossless.", {
    ...REQUIRED,
    unit: "pu",
  }),
  field("x", "x", "number", "Series reactance on the study's base. Below 0 it is a series capacitor.", {
    ...REQUIRED,
    unit: "pu",
  }),
  field("capacity", "Capacity", "series", "The hard limit of the flow, in either direction.", RATING),
  field("safeForward", "Safe forward", "series", "Forward flow above this margin pays the overload cost.", {
    ...RATING,
    inherits: "capacity",
  }),
  field(
    "safeBackward",
    "Safe backward",
    "series",
    "Backward flow above this margin, given as a positive number, pays the backward overload cost.",
    { ...RATING, inherits: "capacity" },
  ),
  field("overloadCost", "Overload cost", "number", "The penalty for flow past the forward margin.", {
    ...PRICE,
    inherits: "penalties.overload",
  }),
  field(
    "overloadCostBackward",
    "Overload cost backward",
    "number",
    "The penalty for flow past the backward margin.",
    { ...PRICE, inherits: "overloadCost" },
  ),
  ...SECURITY_FIELDS,
  field("tap", "Tap", "number", "A transformer's turns ratio, which multiplies r and x.", {
    default: 1,
    range: POSITIVE,
  }),
  field("shiftDegrees", "Shift", "number", "A phase shift, subtracted from the angle across the circuit.", {
    unit: "°",
    default: 0,
  }),
  ...AVAILABILITY_FIELDS,
];

export const LINK_FIELDS: readonly Field[] = [
  id,
  name,
  ...ends,
  field("capacityForward", "Capacity forward", "series", "The most that the from bus can send.", RATING),
  field(
    "capacityBackward",
    "Capacity backward",
    "series",
    "The most that the to bus can send, as a positive number.",
    RATING,
  ),
  field(
    "lossRate",
    "Loss rate",
    "number",
    "The fraction of the power sent that is lost, in either direction.",
    { default: 0, range: { min: 0, below: 1 } },
  ),
  field("cost", "Cost", "series", "Paid on each MWh sent either way, as a production cost.", {
    ...PRICE,
    default: 0,
    since: 2,
  }),
  ...AVAILABILITY_FIELDS,
];

export const INTERFACE_FIELDS: readonly Field[] = [
  field("id", "Id", "id", "Unique among the interfaces.", REQUIRED),
  name,
  field(
    "members",
    "Members",
    "list",
    "The circuits and links whose flows it adds up. In a cell: L1; -L2; 0.5 * L3.",
    {
      ...REQUIRED,
      fields: [
        field("id", "Id", "branch", "Each at most once.", REQUIRED),
        field("factor", "Factor", "number", "Multiplies its flow: −1 for one that points the other way.", {
          default: 1,
        }),
      ],
    },
  ),
  field(
    "forward",
    "Forward",
    "series",
    "The limit of the sum. Each MW above it pays the overload cost.",
    CAPACITY,
  ),
  field("backward", "Backward", "series", "The limit of a negative sum, as a positive number.", CAPACITY),
  field("overloadCost", "Overload cost", "number", "The penalty for flow past either limit.", {
    ...PRICE,
    inherits: "penalties.overload",
  }),
];

export const THERMAL_FIELDS: readonly Field[] = [
  id,
  name,
  bus,
  technology,
  field(
    "min",
    "Min",
    "series",
    "The least output while available. Below 0 it is a pump or a dispatchable load.",
    { unit: "MW", default: 0, unlimited: "null" },
  ),
  field("max", "Max", "series", "The most output.", { ...REQUIRED, unit: "MW", unlimited: "null" }),
  field("cost", "Cost", "series", "The marginal cost, up to the first cost step.", {
    ...REQUIRED,
    unit: "$/MWh",
  }),
  field("quadraticCost", "Quadratic cost", "number", "Multiplies the square of the output.", {
    unit: "$/MW²h",
    default: 0,
    range: NOT_NEGATIVE,
  }),
  field("fixedCost", "Fixed cost", "number", "Paid in every hour in which the unit is available.", {
    unit: "$/h",
    default: 0,
  }),
  field(
    "emissionRate",
    "Emission rate",
    "number",
    "What each MWh of output emits. The carbon price is paid on it.",
    {
      unit: "t/MWh",
      default: 0,
      since: 2,
    },
  ),
  field(
    "costSteps",
    "Cost steps",
    "list",
    "Higher marginal costs above given outputs. Both must rise from step to step.",
    {
      default: [],
      fields: [
        field("above", "Above", "number", "The output at which the step starts.", {
          ...REQUIRED,
          unit: "MW",
        }),
        field("cost", "Cost", "number", "The marginal cost from there on.", { ...REQUIRED, unit: "$/MWh" }),
      ],
    },
  ),
  excessCost,
  NAMEPLATE,
  ...AVAILABILITY_FIELDS,
];

function hydroExtreme(fieldName: string, label: string, end: string): Field {
  const at = `at the period's ${end} hydrology`;
  return field(fieldName, label, "group", `Values ${at}. Between there and the mode they are interpolated.`, {
    fields: [
      field("reference", "Reference", "series", `The scheduled output ${at}.`, POWER),
      field("max", "Max", "series", `The most output ${at}.`, POWER),
      field("waterValue", "Water value", "series", `The water value ${at}.`, PRICE),
    ],
  });
}

export const HYDRO_FIELDS: readonly Field[] = [
  id,
  name,
  bus,
  field("min", "Min", "series", "The output that the river forces.", { ...POWER, default: 0 }),
  field(
    "reference",
    "Reference",
    "series",
    "The scheduled output, which is free. The hydrology factor multiplies it.",
    { ...REQUIRED, ...POWER },
  ),
  field("max", "Max", "series", "The most output.", { ...REQUIRED, ...POWER }),
  field("waterValue", "Water value", "series", "The cost of output above the reference.", {
    ...REQUIRED,
    ...PRICE,
  }),
  field("flexible", "Flexible", "boolean", "It may move its water between the levels of a window.", {
    default: false,
    since: 2,
  }),
  hydroExtreme("dry", "Dry", "low"),
  hydroExtreme("wet", "Wet", "high"),
  excessCost,
  NAMEPLATE,
  ...AVAILABILITY_FIELDS,
];

export const RENEWABLE_FIELDS: readonly Field[] = [
  id,
  name,
  bus,
  technology,
  field("max", "Max", "series", "The power on offer. What is not used is curtailed at no cost.", {
    ...REQUIRED,
    ...POWER,
  }),
  field("cost", "Cost", "series", "The marginal cost. A subsidy makes it negative.", {
    unit: "$/MWh",
    default: 0,
  }),
  NAMEPLATE,
  ...AVAILABILITY_FIELDS,
];

const ENERGY: FieldOptions = { unit: "MWh", range: NOT_NEGATIVE };
const EFFICIENCY: FieldOptions = { default: 1, range: { above: 0, max: 1 } };

export const STORAGE_FIELDS: readonly Field[] = [
  id,
  name,
  { ...bus, help: "The bus that the store is at." },
  { ...technology, help: "What kind of store it is, such as a battery or pumped hydro." },
  field("power", "Power", "series", "The most that it discharges, at its bus.", { ...REQUIRED, ...POWER }),
  field("energy", "Energy", "number", "The most that it holds.", { ...REQUIRED, ...ENERGY }),
  field("chargePower", "Charge power", "series", "The most that it charges, at its bus.", {
    ...POWER,
    inherits: "power",
  }),
  field(
    "chargeEfficiency",
    "Charge efficiency",
    "number",
    "The fraction of the power taken that is stored.",
    EFFICIENCY,
  ),
  field(
    "dischargeEfficiency",
    "Discharge efficiency",
    "number",
    "The fraction of the energy released that reaches the bus.",
    EFFICIENCY,
  ),
  field("standingLoss", "Standing loss", "number", "The fraction of its energy that it loses in an hour.", {
    default: 0,
    range: { min: 0, max: 1 },
  }),
  field("cost", "Cost", "number", "Paid on each MWh that it discharges.", { unit: "$/MWh", default: 0 }),
  field("inflow", "Inflow", "series", "What a river or the sun adds. What is not wanted is spilled.", {
    ...POWER,
    default: 0,
  }),
  field(
    "initial",
    "Initial energy",
    "number",
    "Each window starts with this, and must end with as much. Without it, a window ends as it started.",
    ENERGY,
  ),
  field("final", "Final energy", "number", "What the scope's last window must end with.", {
    ...ENERGY,
    inherits: "initial",
  }),
  { ...NAMEPLATE, help: "The installed power, for the record." },
  ...AVAILABILITY_FIELDS,
];
