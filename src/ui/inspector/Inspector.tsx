import { useMemo, type ReactElement } from "react";
import { TABLE_NAMES } from "../../study/catalogue.ts";
import { currencyOf } from "../../study/defaults.ts";
import { findRow, idText, rowIndexes, rowsInEffect, type Row } from "../../study/edits/index.ts";
import type { ElementRef, Study } from "../../study/types.ts";
import { subjectOf } from "../diagram/editing/commands.ts";
import { keyOf, labelOf, titleOf } from "../diagram/model/network.ts";
import { CircuitLosses } from "../losses/CircuitLosses.tsx";
import { rowProblems } from "../problems/row-problems.ts";
import { CircuitTrips } from "../security/CircuitTrips.tsx";
import { useLevel } from "../store/level.ts";
import { usePlans } from "../store/plans.ts";
import { useSelection } from "../store/selection.ts";
import { useStudy } from "../store/study.ts";
import { HydroExtremes } from "../time/HydroExtremes.tsx";
import { Connected } from "./Connected.tsx";
import { ElementLink } from "./ElementLink.tsx";
import { rowWithId, summedFacts } from "./facts.ts";
import { Fields } from "./Fields.tsx";
import { Heading } from "./Heading.tsx";
import "./inspector.css";
import { Members } from "./Members.tsx";
import { Overview } from "./Overview.tsx";
import { Facts, levelName, Results } from "./Results.tsx";
import { Section } from "./Section.tsx";
import { StoreBalance } from "./StoreBalance.tsx";
import { WhyThisPrice } from "./WhyThisPrice.tsx";

interface Found {
  element: ElementRef;
  row: Row;
  /** Its place in its table, which outlasts a change of its id. */
  index: number;
}

const MOST_NAMED = 40;

function find(study: Study, selection: ElementRef[]): Found[] {
  return TABLE_NAMES.flatMap((table) =>
    rowIndexes(study, table, selection).flatMap((index) => {
      const row = rowsInEffect(study, table).at(index);
      return row ? { element: { table, id: idText(row.id) }, row, index } : [];
    }),
  );
}

function Losses({ element }: { element: ElementRef }): ReactElement | null {
  const result = useLevel((state) => state.result);
  const study = useLevel((state) => state.solvedStudy);
  const circuit = result && rowWithId(result.circuits, element);
  const row = study && findRow(study, element);
  if (!circuit || !row) return null;
  const priceAt = (bus: unknown): number => result.buses.find(({ id }) => id === bus)?.price ?? NaN;
  return (
    <Section title="Loss curve" note={levelName(result)}>
      <CircuitLosses study={study} result={circuit} endPrices={[priceAt(row.from), priceAt(row.to)]} />
    </Section>
  );
}

function One({ study, element, row, index }: Found & { study: Study }): ReactElement {
  const currency = currencyOf(study);
  const listed = useStudy((state) => state.problems);
  const problems = rowProblems(study, listed, element.table).filter((problem) => problem.row === index);
  const ofMembers = problems.filter(({ table, field }) => table === "interfaces" && field === "members");
  const result = useLevel((state) => state.result);
  const bus = result && element.table === "buses" && rowWithId(result.buses, element);
  return (
    <>
      <Heading title={titleOf({ ref: element, label: labelOf(row) })} elements={[element]} />
      <Results element={element} row={row} />
      {bus && <WhyThisPrice {...{ study, result, bus, currency }} />}
      {element.table === "circuits" && <CircuitTrips id={element.id} />}
      {element.table === "circuits" && <Losses element={element} />}
      {element.table === "storage" && <StoreBalance element={element} />}
      <Fields
        study={study}
        elements={[element]}
        rows={[row]}
        problems={problems.filter((problem) => !ofMembers.includes(problem))}
      />
      {element.table === "interfaces" && <Members {...{ study, element, row }} problems={ofMembers} />}
      {element.table === "hydro" && (
        <Section title="Dry and wet">
          <HydroExtremes element={element} />
        </Section>
      )}
      {element.table !== "periods" && element.table !== "interfaces" && (
        <Connected {...{ study, element, row }} />
      )}
    </>
  );
}

function Several({ study, found }: { study: Study; found: Found[] }): ReactElement {
  const result = useLevel((state) => state.result);
  const elements = found.map(({ element }) => element);
  const facts = result ? summedFacts(result, elements, currencyOf(study)) : [];
  return (
    <>
      <Heading title={subjectOf(elements)} elements={elements} />
      {result && facts.length > 0 && (
        <Section title="In this level" note={levelName(result)}>
          <Facts facts={facts} />
        </Section>
      )}
      <Fields study={study} elements={elements} rows={found.map(({ row }) => row)} problems={[]} />
      <Section title="Selected">
        <div className="inspector-actions">
          {found.slice(0, MOST_NAMED).map(({ element, row }) => (
            <ElementLink key={keyOf(element)} to={element}>
              {labelOf(row)}
            </ElementLink>
          ))}
          {found.length > MOST_NAMED && <span className="muted">and {found.length - MOST_NAMED} more</span>}
        </div>
      </Section>
    </>
  );
}

function OnlyInBase({ element, row }: Found): ReactElement {
  return (
    <>
      <div className="inspector-heading row">
        <h2>{titleOf({ ref: element, label: labelOf(row) })}</h2>
      </div>
      <p className="inspector-empty muted">Only the pinned base has it.</p>
      <Results element={element} row={row} />
    </>
  );
}

/** The selected element: its results, why they are so, its data to edit, and what it is connected to. */
export function Inspector(): ReactElement {
  const study = useStudy((state) => state.study);
  const base = usePlans((state) => state.base);
  const selection = useSelection((state) => state.selection);
  const found = useMemo(() => find(study, selection), [study, selection]);
  const [first] = found;
  const [ofBase] = base && !first ? find(base, selection) : [];
  return (
    <div className="inspector" role="region" aria-label="Inspector" tabIndex={-1}>
      {found.length > 1 ? (
        <Several study={study} found={found} />
      ) : first ? (
        <One key={`${first.element.table} ${first.index}`} study={study} {...first} />
      ) : ofBase ? (
        <OnlyInBase {...ofBase} />
      ) : (
        <Overview study={study} />
      )}
    </div>
  );
}
