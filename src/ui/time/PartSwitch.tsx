import type { ReactElement } from "react";
import { optionsOf } from "../common/options.ts";
import { Segmented } from "../common/Segmented.tsx";
import { useYearsView } from "./years-view.ts";

const PARTS = optionsOf({ profiles: "Profiles", years: "Weather years" });

/** Between the two halves of the Profiles tab. */
export function PartSwitch(): ReactElement {
  const part = useYearsView((state) => state.part);
  return (
    <Segmented
      label="Shown"
      options={PARTS}
      value={part}
      onChange={(next) => useYearsView.setState({ part: next })}
    />
  );
}
