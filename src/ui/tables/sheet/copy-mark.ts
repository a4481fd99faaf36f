import { create } from "zustand";
import type { DecimalMark } from "../../../study/cells/numbers.ts";

/** The decimal mark that the user's spreadsheet expects. It starts as that of the browser's language. */
export const useCopyMark = create<{ mark: DecimalMark }>(() => ({
  mark: (0.5).toLocaleString().includes(",") ? "," : ".",
}));
