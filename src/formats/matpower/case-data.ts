import { InputError } from "../../study/problems.ts";
import type { ScriptResult } from "./script/run.ts";
import type { Matrix, Value } from "./script/values.ts";

/** One matrix of a case. Rows count from 0, and columns from 1 as MATPOWER's names do. */
export class CaseTable {
  readonly rows: number;
  readonly columns: number;
  private readonly data: Float64Array;
  private readonly label: string;

  constructor(label: string, matrix?: Matrix) {
    this.label = label;
    this.data = matrix?.data ?? new Float64Array();
    this.rows = this.data.length > 0 ? matrix!.rows : 0;
    this.columns = matrix?.columns ?? 0;
  }

  fail(row: number, cause: string): never {
    throw new InputError(`${this.label}, row ${row + 1}: ${cause}`);
  }

  /** A value that is only described, so it may be NaN or absent. */
  peek(row: number, column: number): number {
    return column <= this.columns ? this.data[row * this.columns + column - 1] : NaN;
  }

  /** A limit, which may be infinite. */
  bound(row: number, column: number): number {
    const value = this.peek(row, column);
    return Number.isNaN(value) ? this.fail(row, `column ${column} is NaN, but must be a number.`) : value;
  }

  finite(row: number, column: number): number {
    const value = this.bound(row, column);
    return Number.isFinite(value)
      ? value
      : this.fail(row, `column ${column} is infinite, but must be a number.`);
  }

  busId(row: number, column: number): string {
    const value = this.finite(row, column);
    return Number.isInteger(value)
      ? String(value)
      : this.fail(row, `the bus number ${value} is not a whole number.`);
  }

  count(holds: (row: number) => boolean): number {
    let count = 0;
    for (let row = 0; row < this.rows; row++) if (holds(row)) count++;
    return count;
  }
}

const VERSION_1_OUTPUTS = ["baseMVA", "bus", "gen", "branch", "areas", "gencost"];

/** The fields that a case's script returns, in either version's layout. It remembers which were asked for. */
export class CaseData {
  readonly version: number;
  private readonly fields: Map<string, Value>;
  private readonly unread: Set<string>;
  private readonly fileName: string;

  constructor({ variables, outputs }: ScriptResult, fileName: string) {
    this.fileName = fileName;
    const struct = variables.get(outputs.length === 1 ? outputs[0] : "mpc");
    this.version = struct?.kind === "struct" && outputs.length <= 1 ? 2 : 1;
    if (struct?.kind === "struct" && this.version === 2) this.fields = struct.fields;
    else {
      // Version 1 returns its tables by position, under any names.
      const names = outputs.length >= 4 ? outputs : VERSION_1_OUTPUTS;
      const roles = VERSION_1_OUTPUTS.map((role, index) =>
        names.length === 5 && names[index] === "gencost" ? "gencost" : role,
      );
      this.fields = new Map(
        roles.flatMap((role, index) =>
          variables.has(names[index]) ? [[role, variables.get(names[index])!]] : [],
        ),
      );
    }
    this.unread = new Set(this.fields.keys());
    if (!this.fields.has("bus"))
      this.fail("it sets no mpc.bus, so it is not a MATPOWER case, or was cut short.");
    this.requireKnownVersion();
  }

  fail(cause: string): never {
    throw new InputError(`${this.fileName}: ${cause}`);
  }

  private take(name: string): Value | undefined {
    this.unread.delete(name);
    return this.fields.get(name);
  }

  private requireKnownVersion(): void {
    const stated = this.take("version");
    const version =
      stated?.kind === "text" ? Number(stated.text) : stated?.kind === "matrix" ? stated.data[0] : 2;
    if (version > 2) this.fail(`its case format is version ${version}, but Ohmbench reads versions 1 and 2.`);
  }

  number(name: string): number {
    const value = this.take(name) ?? this.fail(`it sets no mpc.${name}.`);
    return value.kind === "matrix" && value.data.length === 1
      ? value.data[0]
      : this.fail(`mpc.${name} must be one number.`);
  }

  table(name: string, columns: number, required = false): CaseTable {
    const value = this.take(name);
    if (!value && required) this.fail(`it sets no mpc.${name}. It may have been cut short.`);
    if (value && value.kind !== "matrix") this.fail(`mpc.${name} must be a matrix of numbers.`);
    const table = new CaseTable(`${this.fileName}: mpc.${name}`, value);
    if (table.rows > 0 && table.columns < columns)
      this.fail(`mpc.${name} has ${table.columns} columns, but needs ${columns} or more.`);
    return table;
  }

  /** One text per row of a table. A list of another length cannot be matched to the rows, and stays unread. */
  texts(name: string, count: number): string[] {
    const value = this.fields.get(name);
    if (value?.kind !== "cell") return [];
    const entries = value.rows.length === 1 && count > 1 ? value.rows[0] : value.rows.map((row) => row[0]);
    if (entries.length !== count) return [];
    this.take(name);
    return entries.map((entry) => (entry.kind === "text" ? entry.text.trim() : ""));
  }

  unreadFields(): string[] {
    return [...this.unread];
  }
}
