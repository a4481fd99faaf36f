/** MATPOWER's names for its columns and codes, in the order in which its `idx_` functions return them. */

function numbered<const Name extends string>(first: number, ...names: Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name, index) => [name, first + index])) as Record<Name, number>;
}

export const BUS = {
  ...numbered(1, "PQ", "PV", "REF", "NONE"),
  ...numbered(1, "BUS_I", "BUS_TYPE", "PD", "QD", "GS", "BS", "BUS_AREA", "VM", "VA", "BASE_KV", "ZONE"),
  ...numbered(12, "VMAX", "VMIN", "LAM_P", "LAM_Q", "MU_VMAX", "MU_VMIN"),
};

export const BRANCH = {
  ...numbered(1, "F_BUS", "T_BUS", "BR_R", "BR_X", "BR_B", "RATE_A", "RATE_B", "RATE_C", "TAP", "SHIFT"),
  ...numbered(11, "BR_STATUS"),
  ...numbered(14, "PF", "QF", "PT", "QT", "MU_SF", "MU_ST"),
  ...numbered(12, "ANGMIN", "ANGMAX"),
  ...numbered(20, "MU_ANGMIN", "MU_ANGMAX"),
};

export const GEN = {
  ...numbered(1, "GEN_BUS", "PG", "QG", "QMAX", "QMIN", "VG", "MBASE", "GEN_STATUS", "PMAX", "PMIN"),
  ...numbered(22, "MU_PMAX", "MU_PMIN", "MU_QMAX", "MU_QMIN"),
  ...numbered(11, "PC1", "PC2", "QC1MIN", "QC1MAX", "QC2MIN", "QC2MAX"),
  ...numbered(17, "RAMP_AGC", "RAMP_10", "RAMP_30", "RAMP_Q", "APF"),
};

export const COST = {
  ...numbered(1, "PW_LINEAR", "POLYNOMIAL"),
  ...numbered(1, "MODEL", "STARTUP", "SHUTDOWN", "NCOST", "COST"),
};

export const DCLINE = {
  ...numbered(1, "F_BUS", "T_BUS", "BR_STATUS", "PF", "PT", "QF", "QT", "VF", "VT", "PMIN", "PMAX"),
  ...numbered(12, "QMINF", "QMAXF", "QMINT", "QMAXT", "LOSS0", "LOSS1"),
  ...numbered(18, "MU_PMIN", "MU_PMAX", "MU_QMINF", "MU_QMAXF", "MU_QMINT", "MU_QMAXT"),
};
