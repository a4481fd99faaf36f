import { BRANCH_TABLES, CATALOGUE, isAmong } from "../../../study/catalogue.ts";
import type { Point } from "../../../study/layout/index.ts";
import type { TableName } from "../../../study/types.ts";
import type { Palette } from "../model/palette.ts";
import { circle, figure, offset, rectangle, round, upright, type Pose, type Shape } from "./marks.ts";

/** The symbols of a one-line diagram, shared by the picture and its legend. `size` is about half their width. */

export const UNAVAILABLE_DASH = [5, 6];

export function arrowhead(pose: Pose, size: number, fill: string): Shape {
  // prettier-ignore
  return { d: `${figure(pose, size, [[1.1, 0], [-0.9, 0.85], [-0.5, 0], [-0.9, -0.85]])}Z`, fill };
}

export function loadArrow(pose: Pose, size: number, fill: string): Shape {
  // prettier-ignore
  return { d: `${figure(pose, size, [[1, 0], [-0.8, 0.85], [-0.8, -0.85]])}Z`, fill };
}

export function cross(at: Point, size: number, stroke: string): Shape {
  const pose = upright(at);
  // prettier-ignore
  return { d: figure(pose, size, [[-1, -1], [1, 1]]) + figure(pose, size, [[-1, 1], [1, -1]]), stroke, width: Math.max(1.5, size / 2.6) };
}

/** Two bars across a branch that is at its limit. */
export function gate(pose: Pose, size: number, stroke: string): Shape {
  // prettier-ignore
  const bar = (along: number): string => figure(pose, size, [[along, -1], [along, 1]]);
  return { d: bar(-0.32) + bar(0.32), stroke, width: Math.max(1.5, size / 3.6) };
}

function exclamation(at: Point, size: number, stroke: string): Shape {
  const [x, top, foot, dot] = [at.x, at.y - 0.45 * size, at.y + 0.05 * size, at.y + 0.42 * size].map(round);
  return { d: `M${x} ${top}V${foot}M${x} ${dot}v0.1`, stroke, width: size / 4.2 };
}

export function fictitiousBadge(at: Point, size: number, palette: Palette): Shape[] {
  // prettier-ignore
  const d = `${figure(upright(at), size, [[0, -1], [1, 0], [0, 1], [-1, 0]])}Z`;
  const diamond = { d, fill: palette.fictitious, stroke: palette.paper, width: 1.2 };
  return size < 6 ? [diamond] : [diamond, exclamation(at, 0.9 * size, palette.paper)];
}

export function unservedBadge(at: Point, size: number, palette: Palette): Shape[] {
  // prettier-ignore
  const d = `${figure(upright(at), size, [[0, -1.1], [1.1, 0.8], [-1.1, 0.8]])}Z`;
  const triangle = { d, fill: palette.danger, stroke: palette.paper, width: 1.2 };
  return [triangle, exclamation({ x: at.x, y: at.y + 0.12 * size }, 0.9 * size, palette.paper)];
}

/** On a circuit that a trip takes past its emergency capacity. */
export function emergencyBadge(at: Point, size: number, palette: Palette): Shape[] {
  const disc = { d: circle(at, size), fill: palette.heat[3], stroke: palette.paper, width: 1.2 };
  return [disc, exclamation(at, 1.15 * size, palette.paper)];
}

/** On the circuit whose trip is shown. */
export function trippedBadge(at: Point, size: number, palette: Palette): Shape[] {
  return [
    { d: rectangle(at, size, size), fill: palette.ink, stroke: palette.paper, width: 1.2 },
    cross(at, 0.5 * size, palette.paper),
  ];
}

/** An interface: the dashed path `d`, and an arrowhead at each end of the stroke across a member. */
export function cutMarks(d: string, crossings: Pose[], size: number, colour: string, width: number): Shape[] {
  const head = Math.max(2.6, size / 3.2);
  const heads = crossings.flatMap((at) =>
    [-size, size].map((across) => loadArrow(offset(at, 0.8 * head, across), head, colour).d),
  );
  return [
    { d, stroke: colour, width, dash: [1.8 * width, 2.4 * width].map(round) },
    { d: heads.join(""), fill: colour },
  ];
}

/** A plus on what only this study has, and a minus on what only the base has. */
export function onlyInBadge(at: Point, size: number, added: boolean, palette: Palette): Shape[] {
  const [x, y, arm] = [at.x, at.y, size / 2].map(round);
  const d = `M${x - arm} ${y}h${2 * arm}${added ? `M${x} ${y - arm}v${2 * arm}` : ""}`;
  return [
    { d: circle(at, size), fill: added ? palette.added : palette.danger, stroke: palette.paper, width: 1.2 },
    { d, stroke: palette.paper, width: size / 4 },
  ];
}

export function transformer(pose: Pose, size: number, stroke: string, paper: string): Shape[] {
  const d = circle(offset(pose, -0.55 * size), size) + circle(offset(pose, 0.55 * size), size);
  return [
    { d, fill: paper },
    { d, stroke, width: Math.max(1.2, size / 4.5) },
  ];
}

/** The frame and the emblem of a table that has a symbol in the catalogue. */
export function tableSymbol(
  table: TableName,
  at: Point,
  size: number,
  stroke: string,
  paper: string,
): Shape[] {
  const { frame, path } = CATALOGUE[table].symbol!;
  const place = (_: string, x: string, y: string): string =>
    `${round(at.x + size * Number(x))} ${round(at.y + size * Number(y))}`;
  const width = isAmong(BRANCH_TABLES, table) ? Math.max(1.1, size / 5) : Math.max(1, size / 8);
  return [
    { d: frame === "circle" ? circle(at, size) : rectangle(at, size, size), fill: paper, stroke, width },
    { d: path.replace(/([-.\d]+),([-.\d]+)/g, place), stroke, width },
  ];
}

/** Fills a store's square from below, by the share of its energy that it holds. */
export function storedFill({ x, y }: Point, size: number, share: number, fill: string): Shape {
  const half = size * Math.min(1, share);
  return { d: rectangle({ x, y: y + size - half }, size, half), fill, opacity: 0.3 };
}
