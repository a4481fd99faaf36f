import { isSecure } from "../../study/defaults.ts";
import { formatNumber } from "../../study/number-format.ts";
import { counted, showValue } from "../../study/values.ts";
import type { Answer } from "../model/answer.ts";
import { Islands } from "../model/islands.ts";
import type { Network } from "../model/network.ts";
import { fallbackWarning } from "../highs/fallback.ts";
import type { LevelSolution } from "./solution.ts";

/** For a run in which this many levels ran past `mipSeconds`. */
export function timeoutWarning(count: number): string {
  return (
    `In ${count} ${count === 1 ? "level" : "levels"} the binaries reached the time limit (losses.mipSeconds). ` +
    "There, mixed-binary kept its best solution and a suppression put the offending circuits on the cosine; " +
    "such levels can differ between two runs."
  );
}

function binaryWarnings({ timedOut }: LevelSolution, mipSeconds: number): string[] {
  if (!timedOut) return [];
  const done =
    timedOut.outcome === "incumbent"
      ? `The best solution found is kept, with a gap of ${Number((100 * timedOut.gap).toPrecision(2))} % to the lowest possible cost.`
      : "The circuits with fictitious losses were solved with the cosine instead.";
  return [`In 1 level the binaries reached the time limit of ${mipSeconds} s (losses.mipSeconds). ${done}`];
}

export function levelWarnings(solution: LevelSolution, mipSeconds: number): string[] {
  return [...(solution.fellBack ? [fallbackWarning(1)] : []), ...binaryWarnings(solution, mipSeconds)];
}

/** For a secure dispatch, with the circuits that are `available`: by default all that are in service. */
export function splitWarnings(network: Network, available?: Uint8Array): string[] {
  if (!isSecure(network.study)) return [];
  const { rows } = network.circuits;
  available ??= Uint8Array.from(rows, ({ inService }) => Number(inService !== false));
  const islands = new Islands(network);
  islands.find(available);
  const isBridge = islands.bridges(available);
  const ids = rows
    .filter(({ contingency }, circuit) => isBridge[circuit] && contingency !== false)
    .map(({ id }) => id);
  if (ids.length === 0) return [];
  const named =
    ids
      .slice(0, 3)
      .map((id) => showValue(id))
      .join(", ") + (ids.length > 3 ? ", …" : "");
  return [
    `The dispatch is not secured against the loss of ${counted(ids.length, "circuit")} (${named}), ${ids.length > 1 ? "each of " : ""}which would split an island.`,
  ];
}

const NOTICEABLE_MWH = 1e-3;

/** For the stores that end a window below their target. */
export function shortfallWarnings({ storage }: Network, answers: Answer[]): string[] {
  return Array.from(answers.at(-1)!.reservoirs?.shortfall ?? []).flatMap((energy, store) =>
    energy > NOTICEABLE_MWH
      ? `Store ${showValue(storage.rows[store].id)} ends this window ${formatNumber(energy, 3)} MWh short of its target. The window's last level pays a penalty for that.`
      : [],
  );
}
