import { useCallback } from "react";
import { BRANCH_TABLES, rowsIn } from "../../study/catalogue.ts";
import { neighboursOf, projectionOf, type Point } from "../../study/layout/index.ts";
import type { Study } from "../../study/types.ts";
import { notifyError } from "../common/notify.ts";
import { useAsync } from "../common/use-async.ts";
import { layOutInWorker } from "../diagram/placing/lay-out.ts";
import { withShownPositions } from "../diagram/shown-positions.ts";

type Positions = ReadonlyMap<string, Point>;

const known = new WeakMap<Study, Promise<Positions>>();

async function findPositions(study: Study): Promise<Positions> {
  const shown = withShownPositions(study);
  const projection = projectionOf(shown);
  const ids = shown.buses.map(({ id }) => id);
  const given = shown.buses.map(({ position }) => projection.toPoint(position));
  const neighbours = neighboursOf(ids, rowsIn(shown, BRANCH_TABLES));
  const points = given.every((point) => point !== undefined)
    ? given
    : await layOutInWorker({ neighbours, given });
  return new Map(ids.map((id, bus) => [id, points[bus]]));
}

/** Where the diagram has each bus. Those that it has not placed yet are laid out off the main thread. */
export function busPositions(study: Study): Promise<Positions> {
  const positions = known.get(study) ?? findPositions(study);
  known.set(study, positions);
  positions.catch(() => known.delete(study));
  return positions;
}

export function useBusPositions(study: Study): Positions | null {
  const { value, busy } = useAsync(useCallback(() => busPositions(study).catch(notifyError), [study]));
  return busy ? null : (value ?? null);
}
