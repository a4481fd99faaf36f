/** A cell by its place on screen: `rowIdx` counts the rows as sorted and filtered, and is negative in the header. */
export interface Place {
  idx: number;
  rowIdx: number;
}

/** A block of places, with its edges included. */
export interface CellRange {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export function rangeBetween(one: Place, other: Place): CellRange {
  return {
    top: Math.min(one.rowIdx, other.rowIdx),
    bottom: Math.max(one.rowIdx, other.rowIdx),
    left: Math.min(one.idx, other.idx),
    right: Math.max(one.idx, other.idx),
  };
}

export function contains(range: CellRange, { idx, rowIdx }: Place): boolean {
  return rowIdx >= range.top && rowIdx <= range.bottom && idx >= range.left && idx <= range.right;
}

export function cellCount({ top, bottom, left, right }: CellRange): number {
  return (bottom - top + 1) * (right - left + 1);
}

export function rowsIn(range: CellRange, order: readonly number[]): number[] {
  return order.slice(range.top, range.bottom + 1);
}

export function columnsIn<Column>(range: CellRange, columns: readonly Column[]): Column[] {
  return columns.slice(range.left, range.right + 1);
}
