import { range } from "d3";
import type { ReactElement } from "react";
import { GIVEN, L13, threeBus } from "../cases.ts";
import { Sweep } from "../figures/Sweep.tsx";
import { Slider } from "../parts/Controls.tsx";
import { Network } from "../parts/Network.tsx";
import { Live, amount } from "../parts/Numbers.tsx";
import { AfterAnswer } from "../parts/Prediction.tsx";
import { Scene, Solving } from "../parts/Scene.tsx";
import { useSetting } from "../progress.ts";
import { useSolved } from "../use-solved.ts";

const CHEAP = 5;
/** Below 140 MW, G2 can no longer cover bus 2. */
const CAPACITIES = { min: 140, max: 340, step: 10 };
const COSTS = { min: 2, max: 70, step: 1 };
const SWEPT_CAPACITIES = range(CAPACITIES.min, CAPACITIES.max + 1, CAPACITIES.step);
/** Close together where the effect switches on. */
const SWEPT_COSTS = [...range(COSTS.min, 15), ...range(20, COSTS.max + 1, 10)];

export function WhyItPays(): ReactElement {
  const [l32Capacity, capacityControl] = useSetting("l32Capacity", GIVEN.l32Capacity);
  const [g2Cost, costControl] = useSetting("g2Cost", GIVEN.g2Cost);
  const solved = useSolved({
    shown: threeBus("variables", { l32Capacity, g2Cost }),
    given: threeBus("variables"),
    cheap: threeBus("variables", { g2Cost: CHEAP }),
  });
  // Apart from the others, so that the network follows a slider without waiting for a whole sweep.
  const sweeps = useSolved({
    byCapacity: SWEPT_CAPACITIES.map((l32Capacity) => threeBus("variables", { l32Capacity, g2Cost })),
    byCost: SWEPT_COSTS.map((g2Cost) => threeBus("variables", { l32Capacity, g2Cost })),
  });
  if (!solved || !sweeps) return <Solving />;
  const { shown, given, cheap } = solved;
  const { fictitiousLosses } = shown.totals;

  return (
    <Scene
      study={shown.study}
      subject={L13}
      text={
        <>
          <p>
            Half of a loss on L13 is drawn at bus 3. Like any demand there, it eases the full L32 and lets
            more cheap power around it.
          </p>
          <p>
            So the loss is bought at the mean of its end prices, <Live value={given.price("1")} /> and{" "}
            <Live value={given.price("3")} />. That is below zero: each MW burnt saves{" "}
            <Live value={-given.meanEndPrice("L13")} unit="$/h" />.
          </p>
        </>
      }
      formula={String.raw`\dfrac{\partial\,\text{cost}}{\partial L_{13}} = \dfrac{\lambda_1 + \lambda_3}{2}`}
      symbols="*λ* is the price at a bus"
      question={{
        ask: `G2’s cost falls from ${GIVEN.g2Cost} to ${amount(CHEAP, "$/MWh", 0)}. L32 is still full. What does the fictitious loss do?`,
        choices: ["It vanishes", "It shrinks in proportion", "It stays"],
        right: 0,
        move: { g2Cost: CHEAP, l32Capacity: GIVEN.l32Capacity },
        answer: (
          <>
            <p>
              The price at bus 3 rises to <Live value={cheap.price("3")} decimals={2} />, and the mean to{" "}
              <Live value={cheap.meanEndPrice("L13")} unit="$/MWh" decimals={2} />. Burning now costs money,
              so it stops altogether.
            </p>
            <p>
              Congestion alone is not enough: a loss can be invented only where that mean is zero or less.
              Make G2 dear again, then widen L32 until it no longer binds.
            </p>
          </>
        ),
      }}
      figure={
        <div className="figure-rows">
          <Network of={shown} layout="flatTriangle" />
          <div className="figure-columns">
            <Sweep
              of="L32’s capacity"
              unit="MW"
              settings={SWEPT_CAPACITIES}
              solved={sweeps.byCapacity}
              at={l32Capacity}
              loss={fictitiousLosses}
            />
            <AfterAnswer title="Fictitious loss against G2’s cost">
              <Sweep
                of="G2’s cost"
                unit="$/MWh"
                settings={SWEPT_COSTS}
                solved={sweeps.byCost}
                at={g2Cost}
                loss={fictitiousLosses}
              />
            </AfterAnswer>
          </div>
        </div>
      }
      readouts={[
        { label: "Cost", value: shown.totals.objective, unit: "$/h" },
        { label: "Mean price, L13", value: shown.meanEndPrice("L13"), unit: "$/MWh", decimals: 2 },
        { label: "Fictitious loss", value: fictitiousLosses, unit: "MW", decimals: 2, fictitious: true },
      ]}
      controls={
        <>
          <Slider label="L32’s capacity" unit="MW" {...CAPACITIES} {...capacityControl} />
          <Slider label="G2’s cost" unit="$/MWh" {...COSTS} {...costControl} />
        </>
      }
    />
  );
}
