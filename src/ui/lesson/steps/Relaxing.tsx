import { sum } from "d3";
import type { ReactElement } from "react";
import { FillBars } from "../../losses/FillBars.tsx";
import { LossCurve } from "../../losses/LossCurve.tsx";
import { segmentFills } from "../../losses/loss-shape.ts";
import { L13, threeBus } from "../cases.ts";
import { BesideThePaper } from "../paper/BesideThePaper.tsx";
import { largestGap } from "../paper/ours.ts";
import { TABLE_VII, TABLE_VIII } from "../paper/tables.ts";
import { Choice } from "../parts/Controls.tsx";
import { Live } from "../parts/Numbers.tsx";
import { Scene, Solving } from "../parts/Scene.tsx";
import { useSetting } from "../progress.ts";
import { useSolved } from "../use-solved.ts";

const FILLINGS = { ordered: "In order", relaxed: "In any order" };

export function Relaxing(): ReactElement {
  const [filling, control] = useSetting<keyof typeof FILLINGS>("filling", "ordered");
  const solved = useSolved({
    ordered: threeBus("mixed-binary"),
    relaxed: threeBus("variables"),
    exact: threeBus("cosine"),
    lossless: threeBus("none"),
  });
  if (!solved) return <Solving />;
  const { relaxed, exact, lossless } = solved;
  const shown = solved[filling];
  const shape = shown.shape("L13");
  const carried = (side: number): number =>
    sum(segmentFills(relaxed.shape("L13")), ({ number, used }) => (number * side > 0 ? used : 0));

  return (
    <Scene
      study={shown.study}
      subject={L13}
      text={
        <>
          <p>
            Drop the binaries, and each segment is just a variable between zero and its width. What remains is
            a fast linear program, which HiGHS solves here.
          </p>
          <p>
            It looks safe. Losses cost money, so the solver should fill the flattest segments first, and on
            one side, without being told.
          </p>
        </>
      }
      formula={String.raw`0 \le \delta_k^+ \le w_k ;; 0 \le \delta_k^- \le w_k`}
      symbols="Segment *k* has width *w*"
      question={{
        ask: "Let the segments fill in any order. What changes?",
        choices: ["More loss, and a lower cost", "More loss, and a higher cost", "Nothing"],
        right: 0,
        move: { filling: "relaxed" },
        answer: (
          <>
            <p>
              L13 now carries <Live value={carried(1)} unit="MW" decimals={0} /> forward and{" "}
              <Live value={carried(-1)} unit="MW" decimals={0} /> backward at once. The two cancel in the
              flow, but add up in the loss. Its point lifts{" "}
              <Live value={relaxed.totals.fictitiousLosses} unit="MW" decimals={2} /> off the curve: a{" "}
              <em>fictitious loss</em>.
            </p>
            <p>
              And the cost falls, from the exact <Live value={exact.totals.objective} /> to{" "}
              <Live value={relaxed.totals.objective} unit="$/h" />. That is less even than with no losses at
              all, <Live value={lossless.totals.objective} />.
            </p>
          </>
        ),
      }}
      figure={
        <div className="figure-rows">
          <LossCurve shape={shape} height="fill" top={1.2 * relaxed.circuit("L13").loss} />
          <FillBars shape={shape} height="fill" />
        </div>
      }
      readouts={[
        { label: "Cost, cosine", value: exact.totals.objective, unit: "$/h" },
        { label: "Cost, segments", value: shown.totals.objective, unit: "$/h" },
        {
          label: "Fictitious loss",
          value: shown.totals.fictitiousLosses,
          unit: "MW",
          decimals: 2,
          fictitious: true,
        },
      ]}
      controls={<Choice label="Segments fill" labels={FILLINGS} {...control} />}
      asideSpoils
      aside={
        <BesideThePaper tables={[TABLE_VII, TABLE_VIII]} ours={relaxed}>
          Flows and losses agree within{" "}
          <Live value={largestGap(TABLE_VIII, relaxed)} unit="MW" decimals={3} />; the costs differ because
          the paper’s are those of rounded outputs. The paper counts L13’s fictitious loss from the cosine’s
          solution, which gives{" "}
          <Live value={relaxed.circuit("L13").loss - exact.circuit("L13").loss} unit="MW" decimals={2} />. We
          count <Live value={relaxed.totals.fictitiousLosses} unit="MW" decimals={2} />, from L13’s own
          segments at the solved flow, so that the fit’s error is no part of it.
        </BesideThePaper>
      }
    />
  );
}
