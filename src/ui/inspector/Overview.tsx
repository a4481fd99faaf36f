import { greatest, least } from "d3";
import type { ReactElement } from "react";
import type { LevelResult } from "../../dispatch/results/level-result.ts";
import { currencyOf } from "../../study/defaults.ts";
import { findRow } from "../../study/edits/index.ts";
import type { ElementRef, Study, TableName } from "../../study/types.ts";
import { formatNumber } from "../../study/number-format.ts";
import { labelOf } from "../diagram/model/network.ts";
import { tripText } from "../security/emergency.ts";
import { circuitNamer } from "../security/names.ts";
import { useLevel } from "../store/level.ts";
import { useView } from "../store/view.ts";
import { MentionList, type Mention } from "./ElementLink.tsx";
import { levelName } from "./Results.tsx";
import { Section } from "./Section.tsx";

const MOST_CONGESTED = 5;

interface FullLimit extends Pick<Mention, "to" | "condition"> {
  shadowPrice: number;
}

/** A circuit that is full only after a trip is named with that trip. */
function limitsOf({ circuits, interfaces, security }: LevelResult, study: Study): FullLimit[] {
  const inPairs = new Set(security.map(({ circuit }) => circuit));
  const full = (table: TableName, id: string, shadowPrice: number, condition?: string): FullLimit => ({
    to: { table, id },
    shadowPrice,
    condition,
  });
  return [
    ...circuits
      .filter(({ id, congested, shadowPrice }) => congested && (shadowPrice > 0 || !inPairs.has(id)))
      .map(({ id, shadowPrice }) => full("circuits", id, shadowPrice)),
    ...security.map(({ circuit, outage, shadowPrice }) =>
      full("circuits", circuit, shadowPrice, tripText(outage, circuitNamer(study))),
    ),
    ...interfaces
      .filter(({ congested }) => congested)
      .map(({ id, shadowPrice }) => full("interfaces", id, shadowPrice)),
  ];
}

/** With nothing selected: the elements of the level that are most worth a look. */
export function Overview({ study }: { study: Study }): ReactElement {
  const result = useLevel((state) => state.result);
  const showsLevel = useView((state) => state.mode === "level");
  const mention = (to: ElementRef, role: string, price: number): Mention => {
    const row = findRow(study, to);
    const name = (to.table === "buses" ? "Bus " : "") + (row ? labelOf(row) : to.id);
    return { to, name, role, value: `${formatNumber(price, 2)} ${currencyOf(study)}/MWh` };
  };
  const [dearest, cheapest] = [greatest, least].map((pick) => pick(result?.buses ?? [], (bus) => bus.price));
  const congested = (result ? limitsOf(result, study) : [])
    .sort((a, b) => b.shadowPrice - a.shadowPrice)
    .slice(0, MOST_CONGESTED)
    .map(({ to, condition, shadowPrice }) => ({ ...mention(to, "shadow price", shadowPrice), condition }));
  return (
    <>
      <p className="inspector-empty muted">
        Select a bus, a circuit or a unit on the diagram or in a table, to see its results and edit it.
      </p>
      {showsLevel && result && dearest && cheapest && dearest.price - cheapest.price > 0.005 && (
        <Section title="Worth a look" note={levelName(result)}>
          <MentionList
            mentions={[
              mention({ table: "buses", id: dearest.id }, "dearest", dearest.price),
              mention({ table: "buses", id: cheapest.id }, "cheapest", cheapest.price),
              ...congested,
            ]}
          />
        </Section>
      )}
    </>
  );
}
