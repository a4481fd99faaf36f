export interface Term {
  column: number;
  coefficient: number;
}

/** coefficient × (1 − cos δ), or coefficient × δ², where δ is the sum of the terms and the offset. */
export interface CurveTerm {
  shape: "cosine" | "quadratic";
  coefficient: number;
  terms: Term[];
  offset: number;
}

/** A level's full problem, for reading and for export. A name is a kind and an id, as in `flow[L12]`. */
export interface Formulation {
  /** Money per hour that no variable changes. */
  constant: number;
  columns: {
    name: string;
    lower: number;
    upper: number;
    cost: number;
    quadraticCost: number;
    binary: boolean;
  }[];
  /** The sum of a row's terms and curves lies between its bounds. */
  rows: { name: string; lower: number; upper: number; terms: Term[]; curves: CurveTerm[] }[];
}

/** Of the loss model's full formulation. */
export interface ProblemSize {
  rows: number;
  columns: number;
  nonzeros: number;
}
