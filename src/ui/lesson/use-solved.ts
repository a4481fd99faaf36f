import { useEffect, useRef, useState } from "react";
import type { LevelResult } from "../../dispatch/results/level-result.ts";
import type { Study } from "../../study/types.ts";
import { engine } from "../store/engine.ts";
import { Solved } from "./solved.ts";

type Studies = Record<string, Study | Study[]>;
type Solutions<Asked extends Studies> = {
  [Name in keyof Asked]: Asked[Name] extends Study[] ? Solved[] : Solved;
};

const MOST_REMEMBERED = 2000;
const remembered = new Map<string, Solved>();

/** Each level as planned, in the order of the scope. */
export function solveLevels(study: Study): Promise<LevelResult[]> {
  return Promise.all(
    study.periods.flatMap(({ id: period, levels }) =>
      levels.map(({ id: level }) => engine.solve(study, { period, level })),
    ),
  );
}

async function solve(study: Study): Promise<Solved> {
  const key = JSON.stringify(study);
  const solved = remembered.get(key) ?? new Solved(study, ...(await solveLevels(study)));
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(key, solved);
  return solved;
}

async function solveAll(studies: Studies): Promise<Record<string, Solved | Solved[]>> {
  const entries = Object.entries(studies).map(
    async ([name, asked]) =>
      [name, await (Array.isArray(asked) ? Promise.all(asked.map(solve)) : solve(asked))] as const,
  );
  return Object.fromEntries(await Promise.all(entries));
}

/**
 * Solves every study and hands the solutions over together, so that a step never mixes two settings. The last
 * ones stay while the next are solved, and a slider that outruns the solver skips the settings in between.
 * It gives `null` at first, and throws a failure to the step's error boundary.
 */
export function useSolved<Asked extends Studies>(studies: Asked): Solutions<Asked> | null {
  const key = JSON.stringify(studies);
  const [solutions, setSolutions] = useState<Solutions<Asked> | null>(null);
  const queue = useRef(Promise.resolve());

  useEffect(() => {
    let wanted = true;
    queue.current = queue.current
      .then(async () => {
        if (wanted) setSolutions((await solveAll(JSON.parse(key) as Studies)) as Solutions<Asked>);
      })
      .catch((error: unknown) =>
        setSolutions(() => {
          throw error;
        }),
      );
    return () => {
      wanted = false;
    };
  }, [key]);
  return solutions;
}
