/** Figures as printed in the paper, kept as text so that each shows the digits that it has there. */

export interface PaperTable {
  number: string;
  subject: string;
  kind: "units" | "circuits" | "segments";
  rows: Record<string, string[]>;
}

/** Output in MW and cost in $/h. */
const units = (number: string, subject: string, rows: PaperTable["rows"]): PaperTable => ({
  number,
  subject: `Generation ${subject}`,
  kind: "units",
  rows,
});

/** Flow and loss in MW, and the angle in radians. */
const circuits = (number: string, subject: string, rows: PaperTable["rows"]): PaperTable => ({
  number,
  subject: `Circuits ${subject}`,
  kind: "circuits",
  rows,
});

export const TABLE_V = units("V", "under the cosine", {
  G1: ["724", "724"],
  G2: ["279.08", "16,744.8"],
  Sum: ["1,003.08", "17,468.8"],
});

export const TABLE_VI = circuits("VI", "under the cosine", {
  L12: ["221.25", "0.30", "0.05821"],
  L13: ["401.39", "2.42", "0.02621"],
  L32: ["200", "0.36", "0.03200"],
});

export const TABLE_VII = units("VII", "with relaxed segments", {
  G1: ["726.75", "726.75"],
  G2: ["278.77", "16,726.20"],
  Sum: ["1,005.52", "17,452.95"],
});

export const TABLE_VIII = circuits("VIII", "with relaxed segments", {
  L12: ["221.55", "0.30", "0.05829"],
  L13: ["402.61", "4.88", "0.02629"],
  L32: ["200", "0.35", "0.03200"],
});

/** Three slopes in per unit per radian, then three widths in radians. */
export const TABLE_IX: PaperTable = {
  number: "IX",
  subject: "Slopes (p.u./rad) and widths (rad) of three segments",
  kind: "segments",
  rows: {
    L12: ["0.0510", "0.2188", "0.3840", "0.0759", "0.0933", "0.0939"],
    L13: ["0.2498", "1.0744", "1.8902", "0.0095", "0.0116", "0.0116"],
    L32: ["0.0244", "0.1048", "0.1844", "0.0093", "0.0114", "0.0114"],
  },
};

export const TABLE_X = circuits("X", "with binaries on L13", {
  L12: ["221.25", "0.30", "0.05821"],
  L13: ["401.40", "2.46", "0.02621"],
  L32: ["200", "0.35", "0.03200"],
});
