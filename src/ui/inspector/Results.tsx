import type { ReactElement } from "react";
import type { LevelResult } from "../../dispatch/results/level-result.ts";
import { currencyOf } from "../../study/defaults.ts";
import type { Row } from "../../study/edits/index.ts";
import type { ElementRef } from "../../study/types.ts";
import { formatNumber } from "../../study/number-format.ts";
import { counted } from "../../study/values.ts";
import { useLevel } from "../store/level.ts";
import { usePlans } from "../store/plans.ts";
import { useRun } from "../store/run.ts";
import { useStudy } from "../store/study.ts";
import { useView } from "../store/view.ts";
import { useShownLevel } from "../tables/use-shown-results.ts";
import { estimateFacts, levelFacts, type Fact } from "./facts.ts";
import { Section } from "./Section.tsx";

export function levelName({ period, level }: LevelResult): string {
  return `${period}, ${level}`;
}

export function Facts({ facts }: { facts: Fact[] }): ReactElement {
  return (
    <dl className="inspector-facts">
      {facts.map(({ label, value, unit, flag }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            {flag && (
              <span className="badge" data-tone="warning">
                {flag}
              </span>
            )}{" "}
            <b>{value}</b> <span className="inspector-unit fine-print">{unit}</span>
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** An element's results in whatever the workbench shows: the level, a run's means, or a difference. */
export function Results({ element, row }: { element: ElementRef; row: Row }): ReactElement | null {
  const mode = useView((state) => state.mode);
  const level = useLevel((state) => state.result);
  const study = useStudy((state) => state.study);
  const currency = currencyOf(study);
  const shown = useShownLevel();
  const run = useRun();
  const plans = usePlans();
  const { result, stale } = mode === "difference" ? plans : run;

  if (mode === "level" || !result) {
    const facts = level ? levelFacts({ study, result: level, level: shown }, element, row, currency) : [];
    if (!level || facts.length === 0) return null;
    return (
      <Section title="In this level" note={levelName(level)}>
        <Facts facts={facts} />
      </Section>
    );
  }
  const facts = result.samples > 0 ? estimateFacts(result, element, currency) : [];
  const interval =
    result.stoppedBy === "deterministic" ? "" : `, ${formatNumber(100 * result.confidence, 0)} % intervals`;
  const note = stale ? (
    <span className="badge" data-tone="warning">
      from before the last change
    </span>
  ) : (
    counted(result.samples, "sample") + interval
  );
  return (
    <Section title={mode === "difference" ? "Change from the base" : "Over the scope"} note={note}>
      {facts.length > 0 ? <Facts facts={facts} /> : <p className="muted">These results do not include it.</p>}
    </Section>
  );
}
