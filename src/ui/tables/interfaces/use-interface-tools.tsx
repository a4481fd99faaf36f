import { Fence, Map as MapIcon, Rows3 } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { BRANCH_TABLES, isAmong } from "../../../study/catalogue.ts";
import { interfaceFromBranches, rowsInEffect } from "../../../study/edits/index.ts";
import { areaNames } from "../../../study/edits/interfaces.ts";
import { branchIds } from "../../../study/edits/members.ts";
import type { ElementTable } from "../../../study/types.ts";
import { counted } from "../../../study/values.ts";
import { Menu, MenuItem, MenuSeparator } from "../../common/Menu.tsx";
import { useSelection } from "../../store/selection.ts";
import { useStudy } from "../../store/study.ts";
import { Tool } from "../sheet/Tool.tsx";
import { refsOf } from "../use-selected-rows.ts";
import { AreasDialog } from "./AreasDialog.tsx";
import { addInterface } from "./new-interface.ts";

/**
 * The ways to make an interface, for the tables of circuits, links and interfaces. They stand in the toolbar once
 * there is something to make one of, and in the table's menu until then.
 */
export function useInterfaceTools(
  table: ElementTable,
  selected: ReadonlySet<number>,
): Partial<Record<"tool" | "menuItems" | "dialog", ReactNode>> {
  const study = useStudy((state) => state.study);
  const selection = useSelection((state) => state.selection);
  const [asksAreas, setAsksAreas] = useState(false);
  const hasAreas = useMemo(() => areaNames(study).length > 0, [study]);
  if (table !== "interfaces" && !isAmong(BRANCH_TABLES, table)) return {};

  // The diagram can select circuits and links together.
  const ids = branchIds([
    ...refsOf(study, table, selected),
    ...selection.filter((ref) => ref.table !== table),
  ]);
  const items = (
    <>
      <MenuItem
        icon={Rows3}
        hint={
          ids.length > 0
            ? `Limits the total flow of ${counted(ids.length, "member")}`
            : "Select circuits or links first"
        }
        disabled={ids.length === 0}
        onSelect={() => addInterface((now) => interfaceFromBranches(now, ids))}
      >
        Interface from the selection
      </MenuItem>
      <MenuItem
        icon={MapIcon}
        hint={hasAreas ? "Limits the total flow from one area to another" : "Give the buses an area first"}
        disabled={!hasAreas}
        onSelect={() => setAsksAreas(true)}
      >
        Interface between areas…
      </MenuItem>
    </>
  );
  const dialog = asksAreas && <AreasDialog onClose={() => setAsksAreas(false)} />;
  if (hasAreas || ids.length > 1 || table === "interfaces" || rowsInEffect(study, "interfaces").length > 0)
    return {
      dialog,
      tool: (
        <Menu
          trigger={<Tool icon={Fence} label="Interface" aria-label="New interface" title="New interface" />}
        >
          {items}
        </Menu>
      ),
    };
  return {
    menuItems: (
      <>
        {items}
        <MenuSeparator />
      </>
    ),
  };
}
