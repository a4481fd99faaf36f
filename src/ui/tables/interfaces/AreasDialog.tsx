import { useMemo, useState, type ReactElement } from "react";
import { interfaceBetweenAreas, someOf } from "../../../study/edits/index.ts";
import { areaNames, membersBetweenAreas } from "../../../study/edits/interfaces.ts";
import { counted } from "../../../study/values.ts";
import { ActionDialog } from "../../common/Dialog.tsx";
import { Notice } from "../../common/Notice.tsx";
import { plainOptions } from "../../common/options.ts";
import { Select } from "../../common/Select.tsx";
import { useStudy } from "../../store/study.ts";
import { addInterface } from "./new-interface.ts";

/** No area has the empty name. */
const THE_REST = { value: "", label: "All other buses" };

export function AreasDialog({ onClose }: { onClose: () => void }): ReactElement {
  const study = useStudy((state) => state.study);
  const areas = useMemo(() => areaNames(study), [study]);
  const [from, setFrom] = useState(areas[0]);
  const [to, setTo] = useState(
    () => areas.find((area) => membersBetweenAreas(study, from, area).length > 0) ?? THE_REST.value,
  );
  const sides = [from || undefined, to || undefined] as const;
  const ids = membersBetweenAreas(study, ...sides).map(({ id }) => id);
  const options = [...plainOptions(areas), THE_REST];
  const add = (): void => {
    onClose();
    addInterface((now) => interfaceBetweenAreas(now, ...sides));
  };
  return (
    <ActionDialog
      title="Interface between areas"
      action="Add interface"
      button={{ disabled: ids.length === 0 }}
      onAction={add}
      onClose={onClose}
    >
      <p className="muted">
        It adds up the flows between the two, and counts those from the first as forward.
      </p>
      <Select label="From area" options={options} value={from} onChange={setFrom} />
      <Select label="To area" options={options} value={to} onChange={setTo} />
      {ids.length > 0 ? (
        <Notice tone="info">
          {counted(ids.length, "member")}: {someOf(ids)}
        </Notice>
      ) : (
        <Notice tone="warning">
          {from === to ? "Choose two different areas." : "No circuit or link joins these two."}
        </Notice>
      )}
    </ActionDialog>
  );
}
