import type { CircuitResult } from "../../dispatch/results/level-result.ts";
import type { Segment } from "../../dispatch/model/losses/fit.ts";
import { cosineLoss, quadraticLoss } from "../../dispatch/model/losses/curves.ts";
import { largestDeviation, piecewiseLoss } from "../../dispatch/model/losses/fit.ts";
import { circuitConstants } from "../../dispatch/model/network.ts";
import { DEFAULT_BASE_MVA, lossesOf } from "../../study/defaults.ts";
import { largestLimit } from "../../study/ratings.ts";
import type { LossModel, Study } from "../../study/types.ts";

/** MW of loss at so many MW of flow, in either direction. */
export type Curve = (flow: number) => number;

/** One circuit's losses in a solved level, all in MW, as engineers read them. */
export interface LossShape {
  id: string;
  model: LossModel;
  result: CircuitResult;
  mwPerRadian: number;
  lossless: boolean;
  cosine: Curve;
  quadratic: Curve;
  piecewise: Curve;
  /** The flow at which each segment ends. Empty unless the model is piecewise. */
  breakpoints: number[];
  /** The segments' largest distance from the cosine over their reach. */
  largestError: number;
  /** The largest flow worth drawing. */
  span: number;
}

/** How much of one segment is used. Segments against the circuit's direction have negative numbers. */
export interface SegmentFill {
  number: number;
  size: number;
  used: number;
}

const SMALLEST_SPAN_MW = 5;

function breakpointsOf(segments: Segment[], mwPerRadian: number): number[] {
  let angle = 0;
  return segments.map(({ width }) => (angle += width) * mwPerRadian);
}

export function lossShape(study: Study, result: CircuitResult): LossShape | null {
  const circuit = study.circuits?.find(({ id }) => id === result.id);
  if (!circuit) return null;
  const baseMva = study.baseMva ?? DEFAULT_BASE_MVA;
  const { susceptance, conductance } = circuitConstants(circuit, baseMva);
  const perUnit = conductance / baseMva;
  const mwPerRadian = Math.abs(susceptance);
  const breakpoints = breakpointsOf(result.segments, mwPerRadian);
  const flow = Math.abs(result.flow);
  // A capacity past a quarter turn is a stand-in for "no limit", and says nothing about the circuit's use.
  const capacity = largestLimit(circuit.capacity, study);
  const rated = capacity <= (mwPerRadian * Math.PI) / 2 ? capacity : undefined;
  return {
    id: result.id,
    model: lossesOf(study).model,
    result,
    mwPerRadian,
    lossless: conductance === 0,
    cosine: (mw) => baseMva * cosineLoss(perUnit, mw / mwPerRadian),
    quadratic: (mw) => baseMva * quadraticLoss(perUnit, mw / mwPerRadian),
    piecewise: (mw) => baseMva * piecewiseLoss(result.segments, Math.abs(mw) / mwPerRadian),
    breakpoints,
    largestError: breakpoints.length > 0 ? baseMva * largestDeviation(perUnit, result.segments) : 0,
    span: Math.max(breakpoints.at(-1) ?? rated ?? 1.5 * flow, flow, SMALLEST_SPAN_MW),
  };
}

/** Every segment from the last backward one to the last forward one, or none where none was solved. */
export function segmentFills({ result, mwPerRadian }: LossShape): SegmentFill[] {
  if (!result.fill) return [];
  const side = (angles: number[], sign: number): SegmentFill[] =>
    angles.map((angle, index) => ({
      number: sign * (index + 1),
      // The last segment runs on past its fitted width.
      size: Math.max(angle, result.segments[index].width) * mwPerRadian,
      used: angle * mwPerRadian,
    }));

  return [...side(result.fill.backward, -1).toReversed(), ...side(result.fill.forward, 1)];
}
