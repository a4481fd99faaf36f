import type { ReactElement } from "react";
import { penaltiesOf } from "../../../study/defaults.ts";
import { GIVEN, surplusHydro } from "../cases.ts";
import { SurplusBars, USES, type Account } from "../figures/SurplusBars.tsx";
import { Slider } from "../parts/Controls.tsx";
import { Network } from "../parts/Network.tsx";
import { Live, amount } from "../parts/Numbers.tsx";
import { Scene, Solving } from "../parts/Scene.tsx";
import { usePage, useSetting } from "../progress.ts";
import { useSolved } from "../use-solved.ts";

const ACCOUNT: Account = {
  models: ["Cosine", "Relaxed"],
  axis: "Output above demand",
  unit: "MW",
  uses: [
    { ...USES.real, amountIn: ({ totals }) => totals.losses - totals.fictitiousLosses },
    { ...USES.fictitious, amountIn: ({ totals }) => totals.fictitiousLosses },
    { ...USES.dumped, amountIn: ({ totals }) => totals.excess },
  ],
};

export function Surplus(): ReactElement {
  const { revealed } = usePage();
  const [riverMin, control] = useSetting("riverMin", GIVEN.riverMin);
  const solved = useSolved({
    exact: surplusHydro("cosine", riverMin),
    relaxed: surplusHydro("variables", riverMin),
    givenExact: surplusHydro("cosine"),
    givenRelaxed: surplusHydro("variables"),
  });
  if (!solved) return <Solving />;
  const { exact, relaxed, givenExact, givenRelaxed } = solved;
  const shown = revealed ? relaxed : exact;

  return (
    <Scene
      study={shown.study}
      subject={{ table: "circuits", id: "Dam-Town" }}
      text={
        <>
          <p>
            On a spring night the river must run at {amount(GIVEN.riverMin, "MW", 0)}, and the towns take only{" "}
            <Live value={givenExact.totals.demand} decimals={0} />. No line is full.
          </p>
          <p>
            Real losses use <Live value={givenExact.totals.losses} unit="MW" />. The other{" "}
            <Live value={givenExact.totals.excess} unit="MW" /> must be dumped, at a penalty of{" "}
            {amount(penaltiesOf(exact.study).excess, "$/MWh", 0)}.
          </p>
        </>
      }
      formula={String.raw`\text{output} = \text{demand} + \text{losses} + \text{dumped}`}
      symbols="Summed over the whole system"
      question={{
        ask: "Now solve it with relaxed segments. How much is dumped?",
        choices: ["Almost nothing", "About half as much", "About the same"],
        right: 0,
        move: { riverMin: GIVEN.riverMin },
        answer: (
          <>
            <p>
              Only <Live value={givenRelaxed.totals.excess} unit="MW" />. Power is worth{" "}
              <Live value={givenRelaxed.price("Dam")} unit="$/MWh" decimals={0} /> at the dam, so the lines
              burn all that their segments allow:{" "}
              <Live value={givenRelaxed.totals.fictitiousLosses} unit="MW" /> of fictitious loss. The penalty
              falls from <Live value={givenExact.totals.penaltyCost} decimals={0} /> to{" "}
              <Live value={givenRelaxed.totals.penaltyCost} unit="$/h" decimals={0} />.
            </p>
            <p>
              The paper met such losses rarely. On a grid where prices often fall to zero or below, as with
              much wind, they can be common.
            </p>
          </>
        ),
      }}
      figure={
        <div className="figure-rows">
          <Network of={shown} layout="river" />
          <SurplusBars account={ACCOUNT} exact={exact} relaxed={revealed ? relaxed : null} />
        </div>
      }
      readouts={[
        {
          label: revealed ? "Penalty, relaxed" : "Penalty, cosine",
          value: shown.totals.penaltyCost,
          unit: "$/h",
          decimals: 0,
        },
        { label: "Dumped", value: shown.totals.excess, unit: "MW" },
        { label: "Fictitious loss", value: shown.totals.fictitiousLosses, unit: "MW", fictitious: true },
      ]}
      controls={<Slider label="The river’s minimum" unit="MW" min={330} max={380} step={1} {...control} />}
    />
  );
}
