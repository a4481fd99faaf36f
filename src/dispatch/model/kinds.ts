/** What each column and row of a program stands for. Numbers in brackets are the paper's equations, and those with S or N are in docs/model.md. */

/** A family of variables or of constraints, with members for the elements of one table. */
export interface Kind {
  /** Its index in `KINDS`, which is what a program stores. */
  id: number;
  name: string;
  table: "buses" | "circuits" | "links" | "units" | "storage" | "interfaces";
  /** A member that runs at all is marginal, and sets the price of its bus. */
  setsPrice: boolean;
  /** A member's ordinal, less 1, is the circuit that trips. */
  afterTrip: boolean;
}

export const KINDS: Kind[] = [];

export function declareKind(
  name: string,
  table: Kind["table"],
  { setsPrice = false, afterTrip = false } = {},
): Kind {
  const kind = { id: KINDS.length, name, table, setsPrice, afterTrip };
  KINDS.push(kind);
  return kind;
}

const setsPrice = true;
const afterTrip = true;

export const VARIABLES = {
  angle: declareKind("angle", "buses"),
  output: declareKind("output", "units", { setsPrice }), // (A.7), (A.8)
  step: declareKind("step", "units", { setsPrice }), // (A.7), above a cost step
  extra: declareKind("extra", "units", { setsPrice }), // (A.9)
  unserved: declareKind("unserved", "buses", { setsPrice }), // (A.10)
  excess: declareKind("excess", "units", { setsPrice }), // (A.11), (A.12)
  busExcess: declareKind("busExcess", "buses", { setsPrice }),
  flow: declareKind("flow", "circuits"), // (A.4)
  overload: declareKind("overload", "circuits"), // (A.5)
  overloadBackward: declareKind("overloadBackward", "circuits"), // (A.6)
  sentForward: declareKind("sentForward", "links", { setsPrice }),
  sentBackward: declareKind("sentBackward", "links", { setsPrice }),
  forwardSegment: declareKind("forward", "circuits"), // (14)
  backwardSegment: declareKind("backward", "circuits"), // (14)
  usesForward: declareKind("usesForward", "circuits"), // (11)
  usesBackward: declareKind("usesBackward", "circuits"), // (12)
  forward: declareKind("forward", "circuits"), // (17)
  backward: declareKind("backward", "circuits"), // (17)
  loss: declareKind("loss", "circuits"), // (15)
  charge: declareKind("charge", "storage", { setsPrice }), // (S.1)
  discharge: declareKind("discharge", "storage", { setsPrice }), // (S.1)
  spill: declareKind("spill", "storage"), // (S.1)
  stored: declareKind("stored", "storage"), // (S.1)
  shortfall: declareKind("shortfall", "storage"), // (S.2)
  flexibleOutput: declareKind("output", "units", { setsPrice }), // (S.3)
  extraWater: declareKind("extraWater", "units"), // (S.3)
  unusedWater: declareKind("unusedWater", "units"), // (S.3)
  violation: declareKind("violation", "circuits", { afterTrip }), // (N.1)
  violationBackward: declareKind("violationBackward", "circuits", { afterTrip }), // (N.1)
  interfaceOverload: declareKind("interfaceOverload", "interfaces"), // (N.3)
  interfaceOverloadBackward: declareKind("interfaceOverloadBackward", "interfaces"), // (N.3)
};

export const CONSTRAINTS = {
  balance: declareKind("balance", "buses"), // (A.2)
  flowLaw: declareKind("flowLaw", "circuits"), // (A.3)
  segments: declareKind("segments", "circuits"), // (10)
  opensForward: declareKind("opensForward", "circuits"), // (11)
  fillsForward: declareKind("fillsForward", "circuits"), // (11)
  opensBackward: declareKind("opensBackward", "circuits"), // (12)
  fillsBackward: declareKind("fillsBackward", "circuits"), // (12)
  oneSide: declareKind("oneSide", "circuits"), // (13)
  line: declareKind("line", "circuits"), // (15)
  sides: declareKind("sides", "circuits"), // (16)
  energy: declareKind("energy", "storage"), // (S.1)
  water: declareKind("water", "units"), // (S.3)
  security: declareKind("security", "circuits", { afterTrip }), // (N.1)
  interface: declareKind("interface", "interfaces"), // (N.3)
};
