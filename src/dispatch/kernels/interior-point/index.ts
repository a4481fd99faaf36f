/** What JavaScript calls, through dispatch/interior-point/kernel.ts. Each argument is described where it ends up. */
import { Flags, Indices, Reals, Vector } from "../memory";
import { Barrier } from "./barrier";
import { BlockLdl } from "./block-ldl";
import { Circuits } from "./circuits";
import { Grid } from "./grid";
import { Level } from "./level";
import { Linking, Ports } from "./linking";
import { Links } from "./links";
import { Newton } from "./newton";
import { Nodes } from "./nodes";
import { Pattern } from "./pattern";
import { Penalties } from "./penalties";
import { SchurComplement } from "./schur";
import { Segments } from "./segments";
import { Settings } from "./settings";
import { Sums, Terms } from "./sums";
import { Terminals } from "./terminals";
import { Variables } from "./variables";

export { allocate, reset } from "../memory";
export { meritPrice } from "./merit-order";
export { setTieBreak } from "./nodes";

export function newPattern(size: i32, columnStart: Indices, rowIndex: Indices): Pattern {
  return new Pattern(size, columnStart, rowIndex);
}

export function newNodes(pattern: Pattern, fixed: Flags, rows: i32, variables: i32): Nodes {
  return new Nodes(new Barrier(rows, variables), new BlockLdl(pattern, fixed));
}

export function newVariables(
  count: i32,
  row: Indices,
  lower: Reals,
  upper: Reals,
  cost: Reals,
  quadraticCost: Reals,
  megawatts: Reals,
  parts: Reals,
): Variables {
  return new Variables(count, row, lower, upper, cost, quadraticCost, megawatts, parts);
}

export function newPenalties(count: i32, rows: i32, row: Indices, bound: Reals, cost: Reals): Penalties {
  return new Penalties(count, rows, row, bound, cost);
}

export function newGrid(
  pattern: Pattern,
  count: i32,
  from: Indices,
  to: Indices,
  susceptance: Reals,
  conductance: Reals,
  cosine: Flags,
  limited: Flags,
  flow: Reals,
): Grid {
  return new Grid(pattern, count, from, to, susceptance, conductance, cosine, limited, flow);
}

export function newCircuits(nodes: Nodes, grid: Grid): Circuits {
  return new Circuits(nodes, grid);
}

export function newSegments(
  nodes: Nodes,
  circuits: Circuits,
  firstRow: i32,
  start: Indices,
  slope: Reals,
  segmented: Flags,
): Segments {
  return new Segments(nodes, circuits, firstRow, start, slope, segmented);
}

export function newLinks(
  nodes: Nodes,
  count: i32,
  firstRow: i32,
  from: Indices,
  to: Indices,
  kept: Reals,
): Links {
  return new Links(nodes, count, firstRow, from, to, kept);
}

export function newTerms(count: i32, node: Indices, member: Indices, factor: Reals): Terms {
  return new Terms(count, node, member, factor);
}

export function newLevel(
  nodes: Nodes,
  variables: Variables,
  penalties: Penalties,
  circuits: Circuits,
  segments: Segments | null,
  links: Links,
  ofCircuits: Terms,
  ofLinks: Terms,
  demand: Reals,
  angle: Reals,
  isBus: Flags,
  price: f64,
): Level {
  const sums = new Sums(nodes, circuits, links, ofCircuits, ofLinks);
  return new Level(nodes, variables, penalties, circuits, segments, links, sums, demand, angle, isBus, price);
}

export function newTerminals(pattern: Pattern, count: i32, columns: Indices): Terminals {
  return new Terminals(pattern, count, columns);
}

export function newPorts(
  start: Indices,
  node: Indices,
  terminal: Indices,
  row: Indices,
  firstVariable: Indices,
): Ports {
  return new Ports(start, node, terminal, row, firstVariable);
}

export function newSchur(
  variables: Variables,
  sign: Reals,
  row: Indices,
  coefficient: Reals,
  rows: i32,
  bound: Reals,
  ports: Ports,
  levels: i32,
  terminals: Vector<Terminals>,
): SchurComplement {
  return new SchurComplement(
    new Linking(variables, sign, row, coefficient, rows, bound, ports),
    terminals,
    levels,
  );
}

export function newSettings(
  initialMu: f64,
  minSigma: f64,
  minStepFraction: f64,
  farAboveMu: f64,
  maxHessian: f64,
  deferPenalties: bool,
  equalStepLengths: bool,
  regulariseAngles: bool,
): Settings {
  return new Settings(
    initialMu,
    minSigma,
    minStepFraction,
    farAboveMu,
    maxHessian,
    deferPenalties,
    equalStepLengths,
    regulariseAngles,
  );
}

export function start(
  count: i32,
  levels: Vector<Level>,
  schur: SchurComplement | null,
  settings: Settings,
): Newton {
  return new Newton(count, levels, schur, settings);
}

export function iterate(newton: Newton): f64 {
  return newton.iterate();
}

export function curveResidual(newton: Newton): f64 {
  return newton.curveResidual;
}

export function reportLevel(
  level: Level,
  values: Reals,
  penalties: Reals,
  angles: Reals,
  duals: Reals,
  flows: Reals,
  lambdas: Reals,
): void {
  level.report(values, penalties, angles, duals, flows, lambdas);
}

export function reportLinking(schur: SchurComplement, values: Reals, duals: Reals): void {
  schur.linking.report(values, duals);
}
