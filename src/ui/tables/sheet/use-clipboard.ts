import { useState } from "react";
import { flushSync } from "react-dom";
import { seriesOf } from "../../../formats/study-tables/merge-elements.ts";
import type { DecimalMark } from "../../../study/cells/numbers.ts";
import { counted } from "../../../study/values.ts";
import { useListener } from "../../common/use-listener.ts";
import { useStudy } from "../../store/study.ts";
import { blockText, readBlock } from "./block-text.ts";
import type { SheetState } from "./context.ts";
import { useCopyMark } from "./copy-mark.ts";
import { planPaste, type PastePlan } from "./paste-plan.ts";
import { clearCells } from "./range-edits.ts";
import { cellCount, columnsIn, rowsIn } from "./range.ts";

/** A paste that waits for the user, because a number reads two ways or some cells cannot be pasted. */
export interface PasteQuestion {
  plan: PastePlan;
  readWith: (mark: DecimalMark) => void;
  pasteTheRest: () => void;
  cancel: () => void;
}

/** What this page last copied, whose decimal mark is therefore known. */
let lastCopy: { text: string; mark: DecimalMark } | undefined;

/** Copy, cut and paste of ranges. `showPasted` selects the block once the table holds it. */
export function useClipboard(
  sheet: SheetState,
  showPasted: (plan: PastePlan) => void,
): PasteQuestion | undefined {
  const { model, order, cursor, grid, dropEdit, say } = sheet;
  const [question, setQuestion] = useState<PasteQuestion>();

  const apply = (plan: PastePlan): void => {
    const { changes, addedRows, remarks } = plan;
    setQuestion(undefined);
    const cells = counted(changes.length, "cell");
    model.write(`Paste ${cells}`, changes, addedRows);
    const added = addedRows > 0 ? ` and added ${counted(addedRows, model.singular, model.plural)}` : "";
    say({ text: [`Pasted ${cells}${added}.`, ...remarks].join(" ") });
    showPasted(plan);
  };

  const paste = (text: string, mark?: DecimalMark): void => {
    const idx = cursor.active?.idx ?? 0;
    const range = cursor.range ?? { top: 0, bottom: 0, left: idx, right: idx };
    const plan = planPaste(
      readBlock(text, model.columns),
      { model, order, range },
      { mark, usualMark: useCopyMark.getState().mark, series: seriesOf(useStudy.getState().study) },
    );
    if (plan.ambiguous === undefined && plan.faults.length === 0) return apply(plan);
    setQuestion({
      plan,
      readWith: (chosen) => paste(text, chosen),
      pasteTheRest: () => apply(plan),
      cancel: () => setQuestion(undefined),
    });
  };

  const onClipboard = (event: ClipboardEvent): void => {
    const { clipboardData, target, type } = event;
    const element = grid.current?.element;
    const isOurs =
      element?.contains(document.activeElement) || (target instanceof Node && element?.contains(target));
    if (!isOurs || !clipboardData) return;
    const pasted = clipboardData.getData("text/plain");
    // An open editor keeps the clipboard for its own text, unless that is a block of cells.
    if (target instanceof HTMLInputElement && !/[\t\n]/.test(pasted.trim())) return;
    event.preventDefault();
    if (type === "paste") {
      flushSync(() => dropEdit.current?.());
      if (pasted !== "")
        paste(pasted, pasted.replaceAll("\r", "") === lastCopy?.text ? lastCopy.mark : undefined);
    } else if (cursor.range) {
      const [rows, columns] = [rowsIn(cursor.range, order), columnsIn(cursor.range, model.columns)];
      const { mark } = useCopyMark.getState();
      lastCopy = { text: blockText(columns, rows, mark), mark };
      clipboardData.setData("text/plain", lastCopy.text);
      const copied = `Copied ${counted(cellCount(cursor.range), "cell")}${mark === "," ? " with decimal commas" : ""}.`;
      say((type === "cut" ? clearCells(model, rows, columns) : undefined) ?? { text: copied });
    }
  };

  // With no text selected, browsers differ on which element gets these events. The document sees them all.
  useListener(document, "copy", onClipboard, { capture: true });
  useListener(document, "cut", onClipboard, { capture: true });
  useListener(document, "paste", onClipboard, { capture: true });

  return question;
}
