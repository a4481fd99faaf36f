import type { ReactElement } from "react";
import { formatNumber } from "../../study/number-format.ts";
import type { ElementRef } from "../../study/types.ts";
import { energyBalance } from "../readouts/store.ts";
import { useLevel } from "../store/level.ts";
import { useView } from "../store/view.ts";
import { shortNumber } from "../tables/value-view.ts";
import { Section } from "./Section.tsx";

/** What a store holds at the start of the shown level, what comes and goes, and what is left. */
export function StoreBalance({ element }: { element: ElementRef }): ReactElement | null {
  const result = useLevel((state) => state.result);
  const study = useLevel((state) => state.solvedStudy);
  const showsLevel = useView(({ mode }) => mode === "level");
  const balance = showsLevel && result && study && energyBalance(study, result, element.id);
  if (!balance) return null;
  const { hours, lines, end, rule } = balance;
  return (
    <Section title="Energy balance" note={`over ${shortNumber(hours, 4)} h`}>
      <table className="inspector-table tight-table" aria-label="Energy balance, in MWh">
        <tbody>
          {lines.map(({ label, amount }, index) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              <td className="number">{formatNumber(amount, 2, index > 0)}</td>
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row">At the end (MWh)</th>
            <td className="number">{formatNumber(end, 2)}</td>
          </tr>
        </tfoot>
      </table>
      <p className="muted">{rule}</p>
    </Section>
  );
}
