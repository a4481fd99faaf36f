import { readFileSync } from "node:fs";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { readMatpower } from "../../src/formats/matpower/read.ts";
import { withSolver } from "../../src/study/solver.ts";
import { windowsOf } from "../../src/study/windows.ts";
import { loadHighs } from "../../src/workers/node/highs.ts";
import { sharedPath } from "./shared.ts";

export const highs = await loadHighs();

export function sharedStudy(path) {
  const text = readFileSync(sharedPath(path), "utf8");
  return path.endsWith(".m") ? readMatpower(text, path).study : JSON.parse(text);
}

export const withLosses = (study, losses) => ({ ...study, losses: { ...study.losses, ...losses } });

/** Solves one level, by default the first, with no forced outage and hydrology at its mode. */
export function solveLevel(study, { solver: name, period, level, outages = [], hydrology } = {}) {
  const solver = new LevelSolver(highs, withSolver(study, name));
  const { network } = solver;
  const index = network.levels.findIndex(
    (entry) =>
      (period ?? network.periods[entry.period].id) === network.periods[entry.period].id &&
      (level ?? entry.id) === entry.id,
  );
  const state = plannedState(network, index);
  network.equipment.forEach(({ id }, element) => {
    if (outages.includes(id)) state.available[element] = 0;
  });
  return solver.explain({ ...state, hydrology: hydrology ?? state.hydrology });
}

/** Every level's result, window by window, with no forced outage. */
export function solveScope(study, name) {
  const solver = new LevelSolver(highs, withSolver(study, name));
  return windowsOf(study).flatMap((window) => {
    const states = window.map((level) => plannedState(solver.network, level));
    return window.map((_, place) => solver.explainInWindow(states, place));
  });
}

export const totalOf = (results, key) =>
  results.reduce((sum, { hours, totals }) => sum + hours * totals[key], 0);

export const byId = (rows, id) => rows.find((row) => row.id === id);

/** The named totals over every level's hours, without losses. */
export function losslessTotals(study, names) {
  const lossless = withLosses(study, { model: "none" });
  const levels = study.periods.flatMap((period) =>
    period.levels.map((level) => ({ ...level, period: period.id })),
  );
  const results = levels.map(({ period, id, hours }) => ({
    hours,
    ...solveLevel(lossless, { period, level: id }),
  }));
  return names.map((key) => results.reduce((sum, { hours, totals }) => sum + hours * totals[key], 0));
}
