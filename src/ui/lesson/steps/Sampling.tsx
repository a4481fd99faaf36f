import { sum } from "d3";
import { useEffect, useMemo, useState, type ReactElement } from "react";
import { convergence } from "../../../simulation/convergence.ts";
import type { RunResult } from "../../../simulation/results.ts";
import { engine } from "../../store/engine.ts";
import { VALLEY } from "../cases.ts";
import { MILLION, Narrowing } from "../figures/Narrowing.tsx";
import { Slider } from "../parts/Controls.tsx";
import { Live } from "../parts/Numbers.tsx";
import { Scene, Solving } from "../parts/Scene.tsx";
import { Summary } from "../parts/Summary.tsx";
import { useSetting } from "../progress.ts";
import { solveLevels } from "../use-solved.ts";

const FEW = 100;
const MANY = 400;

interface Year {
  run: RunResult;
  /** The year's cost with no forced outage and hydrology at its mode. */
  calmCost: number;
}

let finished: Year | null = null;

async function sampleYears(signal: AbortSignal, onYear: (year: Year) => void): Promise<void> {
  const calmCost = sum(await solveLevels(VALLEY), ({ hours, totals }) => hours * totals.productionCost);
  const run = await engine.run(VALLEY, {
    samples: MANY,
    signal,
    onProgress: ({ result }) => result && onYear({ run: result, calmCost }),
  });
  if (!signal.aborted) onYear((finished = { run, calmCost }));
}

/** The valley's run as it comes in. Leaving the page stops it. */
function useYear(): Year | null {
  const [year, setYear] = useState(finished);
  useEffect(() => {
    if (finished) return;
    const stop = new AbortController();
    sampleYears(stop.signal, setYear).catch((error: unknown) =>
      setYear(() => {
        throw error;
      }),
    );
    return () => stop.abort();
  }, []);
  return year;
}

export function Sampling(): ReactElement {
  const [samples, control] = useSetting<number>("samples", FEW);
  const year = useYear();
  const estimates = useMemo(
    () => (year ? convergence(year.run.history, "productionCost", year.run.confidence, MANY) : []),
    [year],
  );
  if (!year || estimates.length < 2) return <Solving />;
  const shown = estimates.slice(0, samples);
  const meanAt = (count: number): number => estimates[count - 1].mean / MILLION;
  const halfWidthAt = (count: number): number => (estimates[count - 1].halfWidth ?? 0) / MILLION;

  return (
    <Scene
      study={{ ...VALLEY, sampling: { minSamples: samples, maxSamples: samples } }}
      text={
        <>
          <p>
            A real study covers a year, in which units and lines fail and the rain is uncertain. We draw many
            possible years of a six-bus valley, and solve each with the cosine.
          </p>
          <p>Each dot is one year. Their mean is an estimate, so it comes with an interval.</p>
        </>
      }
      formula={String.raw`\bar{x} \pm z\,\dfrac{s}{\sqrt{n}}`}
      symbols="Spread *s* of *n* years; *z* sets the confidence"
      question={{
        ask: `Draw ${MANY} years instead of ${FEW}. How wide is the interval then?`,
        choices: ["About half as wide", "A quarter as wide", "Just as wide"],
        right: 0,
        move: { samples: MANY },
        answer:
          estimates.length < MANY ? (
            <p>Still drawing years…</p>
          ) : (
            <>
              <p>
                It narrows with the square root of the samples: from ±<Live value={halfWidthAt(FEW)} /> to ±
                <Live value={halfWidthAt(MANY)} unit="M$" />, around <Live value={meanAt(MANY)} unit="M$" />.
                A calm year, with no failure and the likeliest rain, costs{" "}
                <Live value={year.calmCost / MILLION} unit="M$" />.
              </p>
              <p>
                More samples shrink the noise, but never a fault of the model. Under a relaxed one, fictitious
                losses would stay in the mean, however narrow its interval.
              </p>
            </>
          ),
      }}
      figure={<Narrowing run={year.run} estimates={shown} calmCost={year.calmCost} most={MANY} />}
      readouts={[
        { label: "Years drawn", value: shown.length, decimals: 0 },
        { label: "Mean cost", value: meanAt(shown.length), unit: "M$" },
        {
          label: `${100 * year.run.confidence} % interval, ±`,
          value: halfWidthAt(shown.length),
          unit: "M$",
        },
      ]}
      aside={<Summary />}
      asideLabel="Summary"
      asideSpoils
      controls={<Slider label="Samples" unit="" min={10} max={MANY} step={10} {...control} />}
    />
  );
}
