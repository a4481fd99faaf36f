import { greatest, maxIndex } from "d3";
import { Play } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import type { RunReport } from "../../../reports/report.ts";
import type { SampleLevel } from "../../../reports/tables/sample-table.ts";
import { TOTALS } from "../../../reports/totals.ts";
import { isPresent } from "../../../study/outputs/index.ts";
import type { Study } from "../../../study/types.ts";
import { Button } from "../../common/Button.tsx";
import { notifyError } from "../../common/notify.ts";
import { replay } from "../replay.ts";
import { sampleLevels } from "../sample-levels.ts";

const WORDS = {
  objective: "the dearest sample",
  unserved: "the sample with the most unserved energy",
  fictitiousLosses: "the sample with the most fictitious losses",
  securityViolation: "the sample with the most violations",
};

type Trouble = keyof typeof WORDS;

/** Of a long scope, the first level in trouble past this many will do. */
const MOST_SEARCHED = 100;

async function worstLevel(
  study: Study,
  sample: number,
  total: Trouble,
  signal: AbortSignal,
): Promise<SampleLevel | undefined> {
  const worstOf = (levels: SampleLevel[]): SampleLevel | undefined =>
    greatest(
      levels.filter(({ totals }) => (totals?.[total] ?? 0) > (TOTALS[total].threshold ?? 0)),
      ({ totals }) => totals![total],
    );
  const search = new AbortController();
  signal.addEventListener("abort", () => search.abort());
  const onLevels = (levels: SampleLevel[]): void => {
    if (levels.length >= MOST_SEARCHED && worstOf(levels)) search.abort();
  };
  return worstOf(await sampleLevels(study, sample, `worst ${total}`, search.signal, onLevels));
}

/** Replays the sample with the most of a trouble, at the level where it is worst. */
export function ReplayWorst({ report, total }: { report: RunReport; total: Trouble }): ReactElement | null {
  const { study, result } = report;
  const [sought, setSought] = useState<number | null>(null);
  useEffect(() => {
    if (sought === null) return;
    const controller = new AbortController();
    void worstLevel(study, sought, total, controller.signal).then((level) => {
      if (!controller.signal.aborted) replay(level ?? { sample: sought });
    }, notifyError);
    return () => controller.abort();
  }, [study, sought, total]);

  const values = result.history.totals[total] ?? [];
  const worst = maxIndex(values);
  if (!isPresent(TOTALS[total], values[worst])) return null;
  return (
    <Button icon={Play} aria-busy={sought !== null} onClick={() => setSought(result.history.sample[worst])}>
      {sought === null ? `Replay ${WORDS[total]}` : "Looking for its worst level…"}
    </Button>
  );
}
