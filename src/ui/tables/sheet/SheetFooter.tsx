import type { ReactElement, ReactNode } from "react";
import { counted } from "../../../study/values.ts";
import { formatNumber } from "../../../study/number-format.ts";
import type { SheetState } from "./context.ts";
import type { Message } from "./range-edits.ts";
import { columnsIn, rowsIn } from "./range.ts";

/** What there is to know about the cursor: a problem, a range's sum, or the column's help. */
function aboutCursor({ model, order, cursor: { active, range } }: SheetState): Message | undefined {
  if (!active) return undefined;
  const column = model.columns[active.idx];
  const help = { text: `${column.label}: ${column.help}` };
  if (!range) return help;
  if (range.bottom > range.top && range.left === range.right) {
    const [{ value, unit = "" }] = columnsIn(range, model.columns);
    const values = rowsIn(range, order).map((row) => value(row) ?? column.sortValue?.(row));
    const sum = values.reduce<number>((total, item) => total + (typeof item === "number" ? item : NaN), 0);
    const figure = (amount: number): string =>
      `${formatNumber(amount, Math.abs(amount) < 10 ? 4 : 1)} ${unit}`.trim();
    if (Number.isFinite(sum))
      return {
        text: `${counted(values.length, "cell")}: sum ${figure(sum)}, mean ${figure(sum / values.length)}`,
      };
  }
  const row = order[active.rowIdx];
  const problem = model.problemAt?.(row, column.key);
  if (problem) return { text: problem.message, refused: problem.severity === "error" };
  const { note } = column.view(row);
  return note ? { text: `${help.text} ${note}` } : help;
}

interface SheetFooterProps {
  sheet: SheetState;
  message: Message | undefined;
  children?: ReactNode;
}

export function SheetFooter({ sheet, message, children }: SheetFooterProps): ReactElement {
  const { model, order } = sheet;
  const shown = message ?? aboutCursor(sheet);
  const all = counted(model.rowCount, model.singular, model.plural);
  return (
    <div className="sheet-footer row fine-print">
      <span>{order.length < model.rowCount ? `${formatNumber(order.length, 0)} of ${all}` : all}</span>
      <span
        className="sheet-message spacer truncated"
        data-refused={shown?.refused || undefined}
        title={shown?.text}
      >
        <span aria-live="polite">{message && !message.refused && message.text}</span>
        {message?.refused && <span role="alert">{message.text}</span>}
        {!message && shown?.text}
      </span>
      {children}
    </div>
  );
}
