import { rowsOf } from "../../../study/edits/index.ts";
import type { NewInterface } from "../../../study/edits/interfaces.ts";
import type { Study } from "../../../study/types.ts";
import { select } from "../../store/selection.ts";
import { edit, useStudy } from "../../store/study.ts";
import { showCell } from "../../store/view.ts";

/** Adds an interface, and puts the cursor where its limit is typed. */
export function addInterface(make: (study: Study) => NewInterface): void {
  const { study, id } = make(useStudy.getState().study);
  edit(`Add interface ${id}`, () => study);
  select([{ table: "interfaces", id }]);
  showCell({ table: "interfaces", row: rowsOf(study, "interfaces").length - 1, field: "forward" });
}
