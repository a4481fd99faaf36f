import { Download } from "lucide-react";
import { useEffect, useMemo, useState, type ReactElement } from "react";
import type { LevelResult } from "../../dispatch/results/level-result.ts";
import type { ContingencyTable } from "../../dispatch/results/trips.ts";
import { currencyOf, isSecure } from "../../study/defaults.ts";
import { formatNumber } from "../../study/number-format.ts";
import type { ElementRef, Study } from "../../study/types.ts";
import { someNames } from "../../study/values.ts";
import { IconButton } from "../common/Button.tsx";
import { Checkbox } from "../common/Checkbox.tsx";
import { Notice } from "../common/Notice.tsx";
import { Segmented } from "../common/Segmented.tsx";
import { chooseColours, useDiagram, zoomTo } from "../diagram/diagram-store.ts";
import { saveCsv } from "../export/csv.ts";
import { levelName } from "../inspector/Results.tsx";
import { useLevel } from "../store/level.ts";
import { select } from "../store/selection.ts";
import { nameOf as studyName } from "../store/study.ts";
import { showSideTab } from "../store/view.ts";
import { coverageOf, verdictOf, worstFirst } from "./emergency.ts";
import { circuitNamer } from "./names.ts";
import { pairRow } from "./pairs.ts";
import { TripRows, UNMONITORED, type TripRow } from "./TripRows.tsx";
import { showTrip, useTripView } from "./trips-store.ts";
import { useContingencyTable } from "./use-trips.ts";

/** More rows than this get a filter, and more buses than this are too many to take in without zooming. */
const FEW = 30;

interface FoundProps {
  study: Study;
  result: LevelResult;
  table: ContingencyTable;
}

function saveTable({ study, result, table }: FoundProps): void {
  saveCsv(`${studyName(study)} contingencies ${levelName(result)}`, [
    ["Circuit", "Worst trip", "Flow after it (MW)", "Emergency capacity (MW)", "Loading (%)", "Monitored"],
    ...worstFirst(table.circuits).map(({ id, outage, flow, limit, loading, monitored }) => [
      id,
      outage ?? "",
      flow,
      limit ?? "",
      loading === null ? "" : 100 * loading,
      monitored ? "yes" : "no",
    ]),
  ]);
}

function Found(props: FoundProps): ReactElement {
  const { study, result, table } = props;
  const [wantsPairs, setWantsPairs] = useState(false);
  const [query, setQuery] = useState("");
  const colours = useDiagram((state) => state.colourMode === "trips");
  const nameOf = circuitNamer(study);
  const verdict = useMemo(() => verdictOf(table, nameOf), [table, nameOf]);
  const circuits = useMemo(
    () => worstFirst(table.circuits).map((row) => ({ ...row, notes: row.monitored ? [] : [UNMONITORED] })),
    [table],
  );
  const pairs = useMemo(
    () => result.security.map((pair) => pairRow(pair, currencyOf(study))),
    [result, study],
  );
  const showsPairs = wantsPairs && isSecure(study);
  const all: TripRow[] = showsPairs ? pairs : circuits;
  const hasFilter = circuits.length > FEW;
  const wanted = hasFilter ? query.trim().toLowerCase() : "";
  const matches = (id: string | null): boolean =>
    id !== null && [id, nameOf(id)].some((text) => text.toLowerCase().includes(wanted));
  const rows = wanted === "" ? all : all.filter(({ id, outage }) => matches(id) || matches(outage));

  const choose = ({ id, outage }: TripRow): void => {
    const refs = [id, outage ?? id].map((id): ElementRef => ({ table: "circuits", id }));
    showTrip(outage);
    select(refs.slice(0, 1));
    // A selection would otherwise bring the inspector up in the table's place.
    showSideTab("contingencies");
    if (study.buses.length > FEW) zoomTo(refs);
  };
  return (
    <>
      <p className="contingency-verdict">{verdict}</p>
      <p className="fine-print" title={someNames(table.splitting.map(nameOf)) || undefined}>
        {levelName(result)}: {coverageOf(table)}
      </p>
      <div className="row">
        <Checkbox
          label="Colour by worst trip"
          checked={colours}
          onChange={(on) => chooseColours(on ? "trips" : "price")}
        />
        <span className="spacer" />
        <IconButton
          small
          icon={Download}
          label="Save the contingency table as CSV"
          onClick={() => saveTable(props)}
        />
      </div>
      {isSecure(study) && (
        <Segmented
          label="What the contingency table lists"
          value={showsPairs ? "pairs" : "circuits"}
          onChange={(list) => setWantsPairs(list === "pairs")}
          options={[
            { value: "circuits", label: "Circuits", hint: "Each circuit after its worst trip" },
            {
              value: "pairs",
              label: `Binding pairs (${formatNumber(pairs.length, 0)})`,
              hint: "The pairs of a circuit and a trip that limit the dispatch or pay the penalty, the dearest first",
            },
          ]}
        />
      )}
      {hasFilter && (
        <input
          className="input"
          type="search"
          aria-label="Filter the contingency table"
          placeholder="Filter by circuit or trip"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
      )}
      {rows.length > 0 ? (
        <TripRows
          key={String(showsPairs)}
          label={showsPairs ? "Binding pairs" : "Contingency table"}
          {...{ rows, nameOf }}
          onChoose={choose}
        />
      ) : (
        (wanted !== "" || showsPairs) && (
          <p className="muted">{all.length > 0 ? "No row matches." : "No trip limits this dispatch."}</p>
        )
      )}
    </>
  );
}

/** What each circuit of the shown level would carry after the trip that loads it most. */
export function ContingencyPanel(): ReactElement {
  const { answer, busy } = useContingencyTable(true);
  const isUnsolved = useLevel(({ status }) => status !== "solved" && status !== "solving");
  useEffect(() => useTripView.setState({ hasAsked: true }), [answer]);
  return (
    <div
      className="contingencies stack"
      role="region"
      aria-label="Contingencies"
      aria-busy={busy && !isUnsolved}
    >
      {answer?.value ? (
        <>
          {busy && <span className="badge contingencies-updating">Updating…</span>}
          <Found study={answer.study} result={answer.result} table={answer.value} />
        </>
      ) : answer && !busy ? (
        <Notice tone="error">The trips could not be worked out. {answer.error}</Notice>
      ) : (
        <p className="muted">
          {isUnsolved ? "Trips are checked once the level is solved." : "Checking each trip…"}
        </p>
      )}
    </div>
  );
}
