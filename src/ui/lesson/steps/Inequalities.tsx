import type { ReactElement } from "react";
import { LossCurve } from "../../losses/LossCurve.tsx";
import { GIVEN, L13, threeBus } from "../cases.ts";
import { Slider } from "../parts/Controls.tsx";
import { Live, type Readout } from "../parts/Numbers.tsx";
import { AfterAnswer } from "../parts/Prediction.tsx";
import { Scene, Solving } from "../parts/Scene.tsx";
import { usePage, useSetting } from "../progress.ts";
import type { Solved } from "../solved.ts";
import { useSolved } from "../use-solved.ts";

function readoutsOf(name: string, { totals }: Solved): Readout[] {
  return [
    { label: `Cost, ${name}`, value: totals.objective, unit: "$/h" },
    { label: "Invented", value: totals.fictitiousLosses, unit: "MW", fictitious: true },
  ];
}

export function Inequalities(): ReactElement {
  const { revealed } = usePage();
  const [g2Cost, control] = useSetting("g2Cost", GIVEN.g2Cost);
  const solved = useSolved({
    variables: threeBus("variables", { g2Cost }),
    inequalities: threeBus("inequalities", { g2Cost }),
    givenVariables: threeBus("variables"),
    given: threeBus("inequalities"),
  });
  if (!solved) return <Solving />;
  const { variables, inequalities, givenVariables, given } = solved;

  return (
    <Scene
      study={(revealed ? inequalities : variables).study}
      subject={L13}
      text={
        <>
          <p>
            The same segments can be written another way: the loss is one variable, at or above each segment’s
            line.
          </p>
          <p>
            While losses cost money, both forms rest on the curve and agree. With variables, the shaded region
            is all that the solver can reach.
          </p>
        </>
      }
      formula={String.raw`L \ge m_k\,|\delta| + b_k \quad \text{for each } k`}
      symbols="Line *k* has slope *m* and intercept *b*"
      question={{
        ask: (
          <>
            Variables invent <Live value={givenVariables.totals.fictitiousLosses} unit="MW" /> on L13. How
            much do inequalities invent?
          </>
        ),
        choices: ["The same", "About twice as much", "Over fifty times as much"],
        right: 2,
        move: { g2Cost: GIVEN.g2Cost },
        answer: (
          <>
            <p>
              <Live value={given.totals.fictitiousLosses} unit="MW" decimals={0} />. Variables run out of
              segments to fill, but inequalities put no ceiling on the loss. It grows until L13 itself is
              full, at <Live value={given.circuit("L13").flow} unit="MW" decimals={0} />.
            </p>
            <p>
              The paper found the two forms equal. That holds only while no fictitious loss appears: make G2
              cheap, and see them meet.
            </p>
          </>
        ),
      }}
      figure={
        <div className="figure-rows figure-even">
          <LossCurve shape={variables.shape("L13")} title="L13 with variables" height="fill" admitted />
          <AfterAnswer title="L13 with inequalities">
            <LossCurve
              shape={inequalities.shape("L13")}
              title="L13 with inequalities"
              height="fill"
              admitted
            />
          </AfterAnswer>
        </div>
      }
      readouts={[
        ...readoutsOf("variables", variables),
        ...(revealed ? readoutsOf("inequalities", inequalities) : []),
      ]}
      controls={<Slider label="G2’s cost" unit="$/MWh" min={2} max={70} step={1} {...control} />}
    />
  );
}
