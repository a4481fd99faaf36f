import { greatest, least } from "d3";
import type { ReactElement } from "react";
import { findRow } from "../../study/edits/index.ts";
import type { ElementRef, Study } from "../../study/types.ts";
import { formatNumber } from "../../study/number-format.ts";
import { labelOf } from "../diagram/model/network.ts";
import { useLevel } from "../store/level.ts";
import { useView } from "../store/view.ts";
import { ElementLink } from "./ElementLink.tsx";
import { levelName } from "./Results.tsx";
import { Section } from "./Section.tsx";

const MOST_CONGESTED = 5;

/** With nothing selected: the elements of the level that are most worth a look. */
export function Overview({ study, currency }: { study: Study; currency: string }): ReactElement {
  const result = useLevel((state) => state.result);
  const showsLevel = useView((state) => state.mode === "level");
  const line = (ref: ElementRef, role: string, price: number): ReactElement => {
    const row = findRow(study, ref);
    const name = row ? labelOf(row) : ref.id;
    return (
      <li key={`${role} ${ref.id}`}>
        <ElementLink to={ref}>{ref.table === "buses" ? `Bus ${name}` : name}</ElementLink>{" "}
        <span className="muted">{role}</span>{" "}
        <span>
          {formatNumber(price, 2)} {currency}/MWh
        </span>
      </li>
    );
  };
  const [dearest, cheapest] = [greatest, least].map((pick) => pick(result?.buses ?? [], (bus) => bus.price));
  const congested = (result?.circuits ?? [])
    .filter((circuit) => circuit.congested)
    .sort((a, b) => b.shadowPrice - a.shadowPrice)
    .slice(0, MOST_CONGESTED);
  return (
    <>
      <p className="inspector-empty muted">
        Select a bus, a circuit or a unit on the diagram or in a table, to see its results and edit it.
      </p>
      {showsLevel && result && dearest && cheapest && dearest.price - cheapest.price > 0.005 && (
        <Section title="Worth a look" note={levelName(result)}>
          <ul className="inspector-list">
            {line({ table: "buses", id: dearest.id }, "dearest", dearest.price)}
            {line({ table: "buses", id: cheapest.id }, "cheapest", cheapest.price)}
            {congested.map(({ id, shadowPrice }) =>
              line({ table: "circuits", id }, "shadow price", shadowPrice),
            )}
          </ul>
        </Section>
      )}
    </>
  );
}
