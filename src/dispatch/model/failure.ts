/** The level has no solution. The message is a cause that an engineer can act on. */
export class LevelFailure extends Error {
  override readonly name = "LevelFailure";
}

/** HiGHS ran out of time, so the level may well have a solution. */
export class OutOfTime extends LevelFailure {}
