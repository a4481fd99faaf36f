import type { ReactElement } from "react";
import { GIVEN, threeBus } from "../cases.ts";
import { Slider } from "../parts/Controls.tsx";
import { Network } from "../parts/Network.tsx";
import { Live, amount } from "../parts/Numbers.tsx";
import { Scene, Solving } from "../parts/Scene.tsx";
import { useSetting } from "../progress.ts";
import { useSolved } from "../use-solved.ts";

const LIGHT_DEMAND = 400;

export function Congestion(): ReactElement {
  const [demand, control] = useSetting<number>("demand", LIGHT_DEMAND);
  const solved = useSolved({
    shown: threeBus("none", { demandAt2: demand }),
    full: threeBus("none"),
    nudged: threeBus("none", { demandAt3: GIVEN.demandAt3 + 1 }),
  });
  if (!solved) return <Solving />;
  const { shown, full, nudged } = solved;
  const rise = (unit: string): number => nudged.unit(unit).output - full.unit(unit).output;

  return (
    <Scene
      study={shown.study}
      subject={{ table: "buses", id: "3" }}
      text={
        <>
          <p>A linear model can invent losses. To see why, start with no losses at all.</p>
          <p>
            G1 is nearly free, at {amount(GIVEN.g1Cost, "$/MWh", 0)}; G2 costs {GIVEN.g2Cost}. Power cannot be
            steered: it divides between the paths as their reactances dictate. The price at a bus is the cost
            of one more MW there.
          </p>
        </>
      }
      formula={String.raw`f = \dfrac{\delta}{X} ;; \delta = \theta_\text{from} - \theta_\text{to}`}
      symbols="Flow *f*, reactance *X*, bus angle *θ*"
      question={{
        ask: `Demand at bus 2 rises from ${LIGHT_DEMAND} to ${amount(GIVEN.demandAt2, "MW", 0)}, and L32 fills up. What is power then worth at bus 3?`,
        choices: ["The same as at bus 1", "Between G1’s cost and G2’s", "Less than nothing"],
        right: 2,
        move: { demand: GIVEN.demandAt2 },
        answer: (
          <>
            <p>
              L32 binds at <Live value={full.circuit("L32").flow} unit="MW" decimals={0} />, G2 must run, and
              the prices part: <Live value={full.price("1")} />, <Live value={full.price("2")} /> and{" "}
              <Live value={full.price("3")} unit="$/MWh" />.
            </p>
            <p>
              One more MW taken at bus 3 draws flow off L32, which makes room for cheap power. G1 rises by{" "}
              <Live value={rise("G1")} unit="MW" decimals={2} /> and G2 falls by{" "}
              <Live value={-rise("G2")} unit="MW" decimals={2} />, so serving more costs less. Keep that in
              mind.
            </p>
          </>
        ),
      }}
      figure={<Network of={shown} layout="tallTriangle" />}
      readouts={[
        { label: "Cost", value: shown.totals.objective, unit: "$/h" },
        ...shown.result.buses.map(({ id, price }) => ({
          label: `Price at ${id}`,
          value: price,
          unit: "$/MWh",
        })),
      ]}
      controls={<Slider label="Demand at bus 2" unit="MW" min={200} max={800} step={10} {...control} />}
    />
  );
}
