import type { Box } from "../../../study/layout/arrange.ts";
import type { Point } from "../../../study/layout/index.ts";
import { clip } from "./routes.ts";

const CELL = 3;
const LINE = 1;
const TAKEN = 2;

/** A coarse map of what is drawn, for finding room for labels. A label may cross a line, but nothing else. */
export class LabelSpace {
  private readonly area: Box;
  private readonly columns: number;
  private readonly rows: number;
  private readonly cells: Uint8Array;

  constructor(area: Box) {
    this.area = area;
    this.columns = Math.ceil((area.right - area.left) / CELL) + 1;
    this.rows = Math.ceil((area.bottom - area.top) / CELL) + 1;
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  private column(x: number): number {
    return Math.max(0, Math.min(this.columns - 1, Math.floor((x - this.area.left) / CELL)));
  }

  private row(y: number): number {
    return Math.max(0, Math.min(this.rows - 1, Math.floor((y - this.area.top) / CELL)));
  }

  take(box: Box): void {
    const [left, right] = [this.column(box.left), this.column(box.right)];
    for (let row = this.row(box.top); row <= this.row(box.bottom); row++) {
      this.cells.fill(TAKEN, row * this.columns + left, row * this.columns + right + 1);
    }
  }

  takeAround({ x, y }: Point, halfWidth: number, halfHeight = halfWidth): void {
    this.take({ left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight });
  }

  trace(points: Point[]): void {
    for (let index = 1; index < points.length; index++) {
      const [a, b] = [points[index - 1], points[index]];
      const [first, last] = clip(a, b, this.area) ?? [1, 0];
      const step = CELL / (Math.hypot(b.x - a.x, b.y - a.y) || 1);
      for (let share = first; share <= last; share += step) {
        const cell =
          this.row(a.y + share * (b.y - a.y)) * this.columns + this.column(a.x + share * (b.x - a.x));
        this.cells[cell] ||= LINE;
      }
    }
  }

  /** How many pixels of line a box would cover; infinite where it would cover anything else. */
  cost(box: Box): number {
    const [left, right] = [this.column(box.left), this.column(box.right)];
    let crossed = 0;
    for (let row = this.row(box.top); row <= this.row(box.bottom); row++) {
      for (let cell = row * this.columns + left; cell <= row * this.columns + right; cell++) {
        if (this.cells[cell] === TAKEN) return Infinity;
        crossed += this.cells[cell];
      }
    }
    return crossed * CELL;
  }
}
