import type { ReactElement } from "react";
import { LossCurve } from "../../losses/LossCurve.tsx";
import { L13, threeBus } from "../cases.ts";
import { WideAngles } from "../figures/WideAngles.tsx";
import { BesideThePaper } from "../paper/BesideThePaper.tsx";
import { largestGap } from "../paper/ours.ts";
import { TABLE_V, TABLE_VI } from "../paper/tables.ts";
import { Slider } from "../parts/Controls.tsx";
import { Live } from "../parts/Numbers.tsx";
import { Scene, Solving } from "../parts/Scene.tsx";
import { useSetting } from "../progress.ts";
import { useSolved } from "../use-solved.ts";

const LOW_PERCENT = 25;

export function Curves(): ReactElement {
  const [percent, control] = useSetting<number>("percent", LOW_PERCENT);
  const solved = useSolved({
    shown: threeBus("cosine", { demandScale: percent / 100 }),
    shownQuadratic: threeBus("quadratic", { demandScale: percent / 100 }),
    low: threeBus("cosine", { demandScale: LOW_PERCENT / 100 }),
    doubled: threeBus("cosine", { demandScale: (2 * LOW_PERCENT) / 100 }),
    full: threeBus("cosine"),
  });
  if (!solved) return <Solving />;
  const { shown, shownQuadratic, low, doubled, full } = solved;

  return (
    <Scene
      study={shown.study}
      subject={L13}
      text={
        <>
          <p>
            A real line turns some power into heat. With voltages held at 1 per unit, its loss follows the
            cosine of the angle across it, and is drawn half from each end.
          </p>
          <p>Up to each line’s capacity, the quadratic lies right on top of the cosine.</p>
        </>
      }
      formula={String.raw`L = 2G\,(1 - \cos\delta) \approx G\,\delta^2 ;; G = \dfrac{R}{R^2 + X^2}`}
      symbols="Loss *L*, resistance *R*, all in per unit"
      question={{
        ask: `All demand doubles, from ${LOW_PERCENT} to ${2 * LOW_PERCENT}\u00a0% of its full value. What happens to the loss on L13?`,
        choices: ["It doubles", "It quadruples", "It grows eightfold"],
        right: 1,
        move: { percent: 2 * LOW_PERCENT },
        answer: (
          <>
            <p>
              Twice the flow is twice the angle and four times the loss: from{" "}
              <Live value={low.circuit("L13").loss} decimals={2} /> to{" "}
              <Live value={doubled.circuit("L13").loss} unit="MW" decimals={2} />.
            </p>
            <p>
              Slide on to 100 %, and watch L32’s point stop at its limit. The lines then lose{" "}
              <Live value={full.totals.losses} unit="MW" decimals={2} /> and the cost is{" "}
              <Live value={full.totals.objective} unit="$/h" />. That is our benchmark.
            </p>
          </>
        ),
      }}
      figure={
        <div className="figure-grid">
          {shown.result.circuits.map(({ id }) => (
            <LossCurve key={id} shape={shown.shape(id)} title={id} height="fill" quadratic oneSided />
          ))}
          <WideAngles />
        </div>
      }
      readouts={[
        { label: "Losses", value: shown.totals.losses, unit: "MW", decimals: 2 },
        { label: "Cost, cosine", value: shown.totals.objective, unit: "$/h" },
        { label: "Cost, quadratic", value: shownQuadratic.totals.objective, unit: "$/h" },
      ]}
      controls={<Slider label="Demand" unit="%" min={10} max={115} step={5} {...control} />}
      aside={
        <BesideThePaper tables={[TABLE_V, TABLE_VI]} ours={full}>
          At full demand, flows and losses agree within{" "}
          <Live value={largestGap(TABLE_VI, full)} unit="MW" decimals={3} />, which is the paper’s rounding.
          Its costs are those of outputs rounded to 0.01 MW. G2 really makes{" "}
          <Live value={full.unit("G2").output} unit="MW" decimals={4} />, and the last two digits are worth{" "}
          <Live value={largestGap(TABLE_V, full)} unit="$/h" decimals={1} />.
        </BesideThePaper>
      }
    />
  );
}
