/** A dense power flow, linearised at a solved level. It shares nothing with the engine's sparse, transposed one. */

/** Gaussian elimination with partial pivoting. Returns a function that solves for one right-hand side. */
export function factorise(rows) {
  const order = [...rows.keys()];
  for (const at of rows.keys()) {
    let best = at;
    for (let row = at; row < rows.length; row++)
      if (Math.abs(rows[row][at]) > Math.abs(rows[best][at])) best = row;
    [rows[at], rows[best], order[at], order[best]] = [rows[best], rows[at], order[best], order[at]];
    const pivot = rows[at];
    const filled = [];
    for (let column = at + 1; column < pivot.length; column++) if (pivot[column] !== 0) filled.push(column);
    for (const row of rows.slice(at + 1)) {
      if (row[at] === 0) continue;
      const factor = (row[at] /= pivot[at]);
      for (const column of filled) row[column] -= factor * pivot[column];
    }
  }
  return (right) => {
    const x = Float64Array.from(order, (row) => right[row]);
    rows.forEach((row, at) => {
      for (let column = 0; column < at; column++) x[at] -= row[column] * x[column];
    });
    for (let at = rows.length - 1; at >= 0; at--) {
      for (let column = at + 1; column < x.length; column++) x[at] -= rows[at][column] * x[column];
      x[at] /= rows[at][at];
    }
    return x;
  };
}

/**
 * For one island, whose circuits name their ends by index and give MW per radian and MW of loss per MW of flow.
 * Returns what one more MW of demand at a bus does, when all buses supply it in the shares `weights`: the MW that
 * they must supply, which is the bus's delivery factor, and the change in each circuit's flow.
 */
export function marginalFlows(weights, circuits) {
  // The last bus's angle is fixed, so its column holds the supply.
  const last = weights.length - 1;
  const balances = weights.map((weight) => new Float64Array(weights.length).fill(weight, last));
  for (const { from, to, susceptance, slope } of circuits) {
    for (const [bus, perFlow] of [
      [from, -1 - slope / 2],
      [to, 1 - slope / 2],
    ]) {
      if (from < last) balances[bus][from] += perFlow * susceptance;
      if (to < last) balances[bus][to] -= perFlow * susceptance;
    }
  }
  const solve = factorise(balances);
  return (bus) => {
    const angles = solve(weights.map((_, at) => Number(at === bus)));
    const supply = angles[last];
    angles[last] = 0;
    return {
      supply,
      flows: circuits.map(({ from, to, susceptance }) => susceptance * (angles[from] - angles[to])),
    };
  };
}
