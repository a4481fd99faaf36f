import type { LossForm } from "./losses/form.ts";
import type { SegmentPlan } from "./losses/segment-plan.ts";
import type { Network } from "./network.ts";
import { LevelProblem } from "./problem.ts";
import type { LevelState } from "./state.ts";

/** The data of levels that are solved together. A level that is solved alone is a window of one. */
export class WindowProblem {
  readonly network: Network;
  readonly plan: SegmentPlan;
  /** In time order. Each place keeps its object from one window to the next. */
  levels: LevelProblem[] = [];
  /** The geometric mean of the shortest level's hours and the longest's. Costs are per this many hours. */
  usualHours = 1;
  private readonly made: LevelProblem[] = [];

  constructor(network: Network, plan: SegmentPlan) {
    this.network = network;
    this.plan = plan;
  }

  /** Loads the levels with their costs in the solvers' scale, each weighted by its hours. */
  load(states: LevelState[], form: LossForm): this {
    const { network, plan, made } = this;
    while (made.length < states.length) made.push(new LevelProblem(network, plan, made[0]));
    if (this.levels.length !== states.length) this.levels = made.slice(0, states.length);
    let [shortest, longest] = [Infinity, 0];
    this.levels.forEach((level, place) => {
      level.load(states[place], form);
      shortest = Math.min(shortest, level.hours);
      longest = Math.max(longest, level.hours);
    });
    this.usualHours = shortest === longest ? longest : Math.sqrt(shortest * longest);
    for (const level of this.levels) level.costScale *= level.hours / this.usualHours;
    return this;
  }

  /** For reading and export: money per hour for a level alone, and else the window's money. */
  inMoney(): this {
    for (const level of this.levels) level.costScale = this.levels.length > 1 ? level.hours : 1;
    return this;
  }

  /** What the program makes of one unit of money per usual hour. */
  get costScale(): number {
    const [{ costScale, hours }] = this.levels;
    return costScale * (this.usualHours / hours);
  }
}
