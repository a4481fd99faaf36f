import type { ReactElement } from "react";
import { formatNumber } from "../../../study/number-format.ts";
import { LossCurve } from "../../losses/LossCurve.tsx";
import { L13, threeBus } from "../cases.ts";
import { FitError } from "../figures/FitError.tsx";
import { BesideThePaper } from "../paper/BesideThePaper.tsx";
import { largestGap } from "../paper/ours.ts";
import { TABLE_IX } from "../paper/tables.ts";
import { Slider } from "../parts/Controls.tsx";
import { Live } from "../parts/Numbers.tsx";
import { Scene, Solving } from "../parts/Scene.tsx";
import { Table } from "../parts/Table.tsx";
import { useSetting } from "../progress.ts";
import { useSolved } from "../use-solved.ts";

export function Segments(): ReactElement {
  const [segments, control] = useSetting<number>("segments", 1);
  const solved = useSolved({
    shown: threeBus("mixed-binary", { segments }),
    one: threeBus("mixed-binary", { segments: 1 }),
    three: threeBus("mixed-binary"),
    exact: threeBus("cosine"),
  });
  if (!solved) return <Solving />;
  const { shown, one, three, exact } = solved;
  const shape = shown.shape("L13");
  const fit = shape.result.segments;

  return (
    <Scene
      study={shown.study}
      subject={L13}
      text={
        <>
          <p>
            A linear solver cannot take a curve, so we fit straight segments to it by least squares, on each
            side of zero. Each takes a part of the angle.
          </p>
          <p>Binary variables make the segments fill in order, and on one side only.</p>
        </>
      }
      formula={String.raw`L = \sum_k m_k\,(\delta_k^+ + \delta_k^-) ;; \delta = \sum_k (\delta_k^+ - \delta_k^-)`}
      symbols="Segment *k* has slope *m*; + and − are its sides"
      question={{
        ask: "Go from one segment to three. How much of the largest error is left?",
        choices: ["About a half", "About a third", "Less than a tenth"],
        right: 2,
        move: { segments: 3 },
        answer: (
          <>
            <p>
              The error falls with the square of a segment’s width: on L13, from{" "}
              <Live value={one.shape("L13").largestError} decimals={3} /> to{" "}
              <Live value={three.shape("L13").largestError} unit="MW" decimals={3} />. The corners lie just
              off the curve, so the fit errs both ways.
            </p>
            <p>
              With three segments the cost is <Live value={three.totals.objective} unit="$/h" />, against the
              cosine’s <Live value={exact.totals.objective} />. But binaries on every line are slow on a large
              grid.
            </p>
          </>
        ),
      }}
      figure={
        <div className="figure-fit">
          <LossCurve shape={shape} height="fill" oneSided />
          <FitError shape={shape} />
          <Table
            caption="L13’s segments, as in the paper’s table IX"
            hideCaption
            columns={["Segment", ...fit.map((_, index) => index + 1)]}
            rows={[
              ["Slope (p.u./rad)", ...fit.map(({ slope }) => formatNumber(slope, 4))],
              ["Width (rad)", ...fit.map(({ width }) => formatNumber(width, 4))],
            ]}
          />
        </div>
      }
      readouts={[
        { label: "Largest error, L13", value: shape.largestError, unit: "MW", decimals: 3 },
        { label: "Cost, segments", value: shown.totals.objective, unit: "$/h" },
        { label: "Cost, cosine", value: exact.totals.objective, unit: "$/h" },
      ]}
      controls={<Slider label="Segments per side" unit="" min={1} max={6} step={1} {...control} />}
      aside={
        <BesideThePaper tables={[TABLE_IX]} ours={three}>
          No figure differs by more than <Live value={largestGap(TABLE_IX, three)} decimals={4} />. The paper
          fits a few ranges of angle once and interpolates between them; we fit each circuit’s own range, from
          zero to its capacity.
        </BesideThePaper>
      }
    />
  );
}
