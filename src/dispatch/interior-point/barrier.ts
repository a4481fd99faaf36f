/** A variable narrower than this is a constant. */
const FIXED_MW = 1e-9;
/** Caps a variable's give, so that ties keep the matrix well conditioned. */
export const LEAST_STIFFNESS = 1e-11;
/** Narrower variables get a lighter barrier, which evens out how sharply they answer to a price. */
const FULL_WEIGHT_MW = 100;
/** A variable this near to a bound that holds it is put on that bound. */
const SETTLED_MW = 1e-7;

/** Stands for a variable that has no room to move. */
export const CONSTANT = -1;

/**
 * The bounded variables of a primal-dual interior-point method. Each belongs to one row and sees that row's price.
 * To the network, a row is then a linear supply: `supply + give × (change of price)`.
 */
export class Barrier {
  readonly price: Float64Array;
  readonly priceStep: Float64Array;
  readonly supply: Float64Array;
  readonly give: Float64Array;
  /** Mean product of distance to a bound and that bound's dual, per unit of weight. It falls to zero. */
  gap = 0;
  /** The largest shares of the last direction that keep distances and duals positive. */
  primalReach = 0;
  dualReach = 0;

  private count = 0;
  private totalWeight = 0;
  private readonly constant: Float64Array;
  private readonly row: Int32Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly cost: Float64Array;
  private readonly curvature: Float64Array;
  private readonly leastStiffness: Float64Array;
  private readonly weight: Float64Array;
  private readonly value: Float64Array;
  private readonly aboveLower: Float64Array;
  private readonly belowUpper: Float64Array;
  private readonly lowerDual: Float64Array;
  private readonly upperDual: Float64Array;
  private readonly perAboveLower: Float64Array;
  private readonly perBelowUpper: Float64Array;
  private readonly columnGive: Float64Array;
  private readonly drift: Float64Array;
  private readonly step: Float64Array;
  private readonly lowerDualStep: Float64Array;
  private readonly upperDualStep: Float64Array;

  constructor(rowCount: number, mostColumns: number) {
    const rows = (): Float64Array => new Float64Array(rowCount);
    const columns = (): Float64Array => new Float64Array(mostColumns);
    this.price = rows();
    this.priceStep = rows();
    this.supply = rows();
    this.give = rows();
    this.constant = rows();
    this.row = new Int32Array(mostColumns);
    this.lower = columns();
    this.upper = columns();
    this.cost = columns();
    this.curvature = columns();
    this.leastStiffness = columns();
    this.weight = columns();
    this.value = columns();
    this.aboveLower = columns();
    this.belowUpper = columns();
    this.lowerDual = columns();
    this.upperDual = columns();
    this.perAboveLower = columns();
    this.perBelowUpper = columns();
    this.columnGive = columns();
    this.drift = columns();
    this.step = columns();
    this.lowerDualStep = columns();
    this.upperDualStep = columns();
  }

  clear(gap: number): void {
    this.count = 0;
    this.totalWeight = 0;
    this.gap = gap;
    this.constant.fill(0);
    this.price.fill(0);
    this.priceStep.fill(0);
  }

  /**
   * Adds a variable with finite bounds, on the central path for a price: by default its row's. One of several
   * `parts` of a quantity gets its share of that quantity's barrier, so that the path hardly depends on their number.
   */
  add(
    row: number,
    lower: number,
    upper: number,
    cost: number,
    quadraticCost: number,
    leastStiffness: number,
    parts = 1,
    price = this.price[row],
  ): number {
    const width = upper - lower;
    if (width < FIXED_MW) {
      this.constant[row] += lower;
      return CONSTANT;
    }
    const column = this.count++;
    const weight = Math.sqrt(Math.min(1, (parts * width) / FULL_WEIGHT_MW)) / parts;
    const target = this.gap * weight;
    const profit = price - cost - quadraticCost * (lower + upper);
    // The root of profit = target / belowUpper − target / aboveLower, as a distance from the nearer bound.
    const pull = (Math.abs(profit) * width) / 2;
    const near = (target * width) / (target + pull + Math.sqrt(target * target + pull * pull));
    const aboveLower = profit > 0 ? width - near : near;
    const belowUpper = profit > 0 ? near : width - near;
    this.row[column] = row;
    this.lower[column] = lower;
    this.upper[column] = upper;
    this.cost[column] = cost;
    this.curvature[column] = 2 * quadraticCost;
    this.leastStiffness[column] = leastStiffness;
    this.weight[column] = weight;
    this.value[column] = profit > 0 ? upper - near : lower + near;
    this.aboveLower[column] = aboveLower;
    this.belowUpper[column] = belowUpper;
    this.lowerDual[column] = target / aboveLower;
    this.upperDual[column] = target / belowUpper;
    this.totalWeight += 2 * weight;
    return column;
  }

  /** Each row's supply and give when aiming straight at the optimum. */
  aimAtOptimum(): void {
    const { row, value, cost, curvature, leastStiffness, aboveLower, belowUpper, lowerDual, upperDual } =
      this;
    const { price, supply, give, perAboveLower, perBelowUpper, columnGive, drift, count } = this;
    supply.set(this.constant);
    give.fill(0);
    for (let column = 0; column < count; column++) {
      const at = row[column];
      const perLower = 1 / aboveLower[column];
      const perUpper = 1 / belowUpper[column];
      const own =
        1 /
        (curvature[column] +
          lowerDual[column] * perLower +
          upperDual[column] * perUpper +
          leastStiffness[column]);
      const move = own * (price[at] - cost[column] - curvature[column] * value[column]);
      perAboveLower[column] = perLower;
      perBelowUpper[column] = perUpper;
      columnGive[column] = own;
      drift[column] = move;
      supply[at] += value[column] + move;
      give[at] += own;
    }
  }

  /** Mehrotra's predictor: returns the share of the gap that the longest step along `priceStep` would leave. */
  predict(): number {
    const { row, priceStep, drift, columnGive, step, perAboveLower, perBelowUpper, count } = this;
    const { aboveLower, belowUpper, lowerDual, upperDual } = this;
    let least = -1;
    let most = 0;
    let products = 0;
    let linear = 0;
    let square = 0;
    for (let column = 0; column < count; column++) {
      const move = drift[column] + columnGive[column] * priceStep[row[column]];
      const lower = move * perAboveLower[column];
      const upper = -move * perBelowUpper[column];
      step[column] = move;
      if (lower < least) least = lower;
      if (upper < least) least = upper;
      if (lower > most) most = lower;
      if (upper > most) most = upper;
      products += aboveLower[column] * lowerDual[column] + belowUpper[column] * upperDual[column];
      linear += move * (lowerDual[column] - upperDual[column]);
      square += move * (lower * lowerDual[column] - upper * upperDual[column]);
    }
    const primal = (this.primalReach = -1 / least);
    const dual = (this.dualReach = 1 / (1 + most));
    const left = (1 - dual) * products + (primal - dual - primal * dual) * linear - primal * dual * square;
    return left > 0 ? left / products : 0;
  }

  /** Shifts each row's supply to aim at a gap, with a share of the predictor's second-order term. */
  aimAtGap(gap: number, secondOrder: number): void {
    const { row, weight, step, lowerDual, upperDual, perAboveLower, perBelowUpper, count } = this;
    const { lowerDualStep, upperDualStep, columnGive, drift, supply } = this;
    for (let column = 0; column < count; column++) {
      const target = gap * weight[column];
      const lower = step[column] * perAboveLower[column];
      const upper = -step[column] * perBelowUpper[column];
      const lowerAim = target * perAboveLower[column] + secondOrder * lowerDual[column] * lower * (1 + lower);
      const upperAim = target * perBelowUpper[column] + secondOrder * upperDual[column] * upper * (1 + upper);
      const move = columnGive[column] * (lowerAim - upperAim);
      lowerDualStep[column] = lowerAim;
      upperDualStep[column] = upperAim;
      drift[column] += move;
      supply[row[column]] += move;
    }
  }

  /** Completes the direction from `priceStep`, and finds how far it can be followed. */
  direct(): void {
    const { row, priceStep, drift, columnGive, step, perAboveLower, perBelowUpper, count } = this;
    const { lowerDual, upperDual, lowerDualStep, upperDualStep } = this;
    let least = -0.5;
    let dualReach = 2;
    for (let column = 0; column < count; column++) {
      const move = drift[column] + columnGive[column] * priceStep[row[column]];
      const lower = move * perAboveLower[column];
      const upper = -move * perBelowUpper[column];
      const lowerMove = lowerDualStep[column] - lowerDual[column] * (1 + lower);
      const upperMove = upperDualStep[column] - upperDual[column] * (1 + upper);
      step[column] = move;
      lowerDualStep[column] = lowerMove;
      upperDualStep[column] = upperMove;
      if (lower < least) least = lower;
      if (upper < least) least = upper;
      if (lowerDual[column] + dualReach * lowerMove < 0) dualReach = -lowerDual[column] / lowerMove;
      if (upperDual[column] + dualReach * upperMove < 0) dualReach = -upperDual[column] / upperMove;
    }
    this.primalReach = -1 / least;
    this.dualReach = dualReach;
  }

  advance(primal: number, dual: number): void {
    const { value, aboveLower, belowUpper, lowerDual, upperDual, step, lowerDualStep, upperDualStep, count } =
      this;
    let products = 0;
    for (let column = 0; column < count; column++) {
      const move = primal * step[column];
      value[column] += move;
      products += (aboveLower[column] += move) * (lowerDual[column] += dual * lowerDualStep[column]);
      products += (belowUpper[column] -= move) * (upperDual[column] += dual * upperDualStep[column]);
    }
    this.gap = count > 0 ? products / this.totalWeight : 0;
  }

  /** A variable's value, put exactly on a bound that it has all but reached. The `parts` of a sum share that room. */
  settled(column: number, ifConstant: number, parts = 1): number {
    if (column === CONSTANT) return ifConstant;
    const near = SETTLED_MW / parts;
    if (this.aboveLower[column] < Math.min(near, this.lowerDual[column])) return this.lower[column];
    if (this.belowUpper[column] < Math.min(near, this.upperDual[column])) return this.upper[column];
    return this.value[column];
  }
}
