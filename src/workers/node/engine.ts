import { availableParallelism } from "node:os";
import { InputError } from "../../study/problems.ts";
import type { Engine } from "../engine.ts";
import { jobsOn } from "../jobs.ts";
import { Pool } from "../pool.ts";
import { singleLevels } from "../single-levels.ts";
import { startSolver, workersGone } from "./launch.ts";

export const MOST_WORKERS = 1024;

/** An engine on worker threads: one for each core, unless told. Idle workers do not keep the process alive. */
export function createNodeEngine({ workers = availableParallelism() }: { workers?: number } = {}): Engine {
  if (!Number.isInteger(workers) || workers < 1 || workers > MOST_WORKERS)
    throw new InputError(
      `The number of workers is ${workers}, but must be a whole number from 1 to ${MOST_WORKERS}.`,
    );
  const pool = new Pool(workers, startSolver);
  const levels = singleLevels(startSolver);
  return {
    ...levels,
    ...jobsOn(pool),
    async close() {
      pool.close();
      await levels.close();
      await workersGone();
    },
  };
}
