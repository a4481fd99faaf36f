import { Plus } from "lucide-react";
import type { ReactElement } from "react";
import {
  BRANCH_TABLES,
  BUS_FIELDS_OF,
  CATALOGUE,
  EQUIPMENT_TABLES,
  INJECTION_TABLES,
  isAmong,
} from "../../study/catalogue.ts";
import { currencyOf } from "../../study/defaults.ts";
import { findRow, idText, listOf, rowsInEffect, type Row } from "../../study/edits/index.ts";
import { factorOf, memberId } from "../../study/edits/members.ts";
import type { ElementRef, Study, TableName } from "../../study/types.ts";
import { Button } from "../common/Button.tsx";
import { formatDigits, formatNumber } from "../../study/number-format.ts";
import { addUnit } from "../diagram/editing/commands.ts";
import { labelOf } from "../diagram/model/network.ts";
import { levelReadings, LEAST_FLOW, NO_READINGS, type Readings } from "../diagram/model/readings.ts";
import { useLevel } from "../store/level.ts";
import { useView } from "../store/view.ts";
import { MentionList, type Mention } from "./ElementLink.tsx";
import { Section } from "./Section.tsx";

const MOST_LISTED = 60;

function atBus(study: Study, bus: string, { branches, units }: Readings): Mention[] {
  return EQUIPMENT_TABLES.flatMap((table) =>
    rowsInEffect(study, table).flatMap((row): Mention | [] => {
      const ref = { table, id: idText(row.id) };
      if (idText(row.bus) === bus) {
        const unit = units.get(ref.id);
        const value = !unit ? "" : unit.available ? `${formatNumber(unit.output)} MW` : "out";
        return { to: ref, name: labelOf(row), role: CATALOGUE[table].singular, value };
      }
      const [from, to] = [idText(row.from), idText(row.to)];
      if (from !== bus && to !== bus) return [];
      const branch = branches.get(ref.id);
      const arriving = (branch?.flow ?? 0) * (to === bus ? 1 : -1) > LEAST_FLOW;
      const value = !branch ? "" : branch.available ? `${formatNumber(Math.abs(branch.flow))} MW` : "out";
      return {
        to: ref,
        name: labelOf(row),
        role: `${arriving ? "from" : "to"} ${from === bus ? to : from}`,
        value,
      };
    }),
  );
}

function endsOf(study: Study, table: TableName, row: Row, { buses }: Readings): Mention[] {
  return BUS_FIELDS_OF[table].flatMap((end) => {
    const ref: ElementRef = { table: "buses", id: idText(row[end]) };
    const bus = end in row && findRow(study, ref);
    const price = buses.get(ref.id)?.price;
    const value = price === undefined ? "" : `${formatNumber(price, 2)} ${currencyOf(study)}/MWh`;
    return bus
      ? { to: ref, name: labelOf(bus), role: end === "bus" ? "its bus" : `“${end}” bus`, value }
      : [];
  });
}

function interfacesOf(study: Study, { table, id }: ElementRef): Mention[] {
  if (!isAmong(BRANCH_TABLES, table)) return [];
  return rowsInEffect(study, "interfaces").flatMap((row): Mention | [] => {
    const member = listOf(row.members).find((one) => memberId(one) === id);
    const to: ElementRef = { table: "interfaces", id: idText(row.id) };
    return member
      ? { to, name: labelOf(row), role: "interface", value: `× ${formatDigits(factorOf(member), 6)}` }
      : [];
  });
}

interface ConnectedProps {
  study: Study;
  element: ElementRef;
  row: Row;
}

export function Connected({ study, element, row }: ConnectedProps): ReactElement {
  const result = useLevel((state) => state.result);
  const showsLevel = useView((state) => state.mode === "level");
  const readings = result && showsLevel ? levelReadings(result) : NO_READINGS;
  const isBus = element.table === "buses";
  const neighbours = isBus
    ? atBus(study, element.id, readings)
    : [...endsOf(study, element.table, row, readings), ...interfacesOf(study, element)];
  return (
    <Section title="Connected">
      {neighbours.length === 0 && <p className="muted">Nothing yet.</p>}
      <MentionList mentions={neighbours} most={MOST_LISTED} />
      {isBus && (
        <div className="inspector-actions">
          {INJECTION_TABLES.map((table) => (
            <Button
              key={table}
              small
              icon={Plus}
              aria-label={`Add ${CATALOGUE[table].singular} here`}
              onClick={() => addUnit(table, element)}
            >
              {CATALOGUE[table].kind}
            </Button>
          ))}
        </div>
      )}
    </Section>
  );
}
