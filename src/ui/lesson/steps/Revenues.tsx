import type { ReactElement } from "react";
import { formatNumber } from "../../../study/number-format.ts";
import { L13, threeBus } from "../cases.ts";
import { RevenueBars } from "../figures/RevenueBars.tsx";
import { Choice } from "../parts/Controls.tsx";
import { Live } from "../parts/Numbers.tsx";
import { Scene, Solving } from "../parts/Scene.tsx";
import { Table } from "../parts/Table.tsx";
import { useSetting } from "../progress.ts";
import type { Solved } from "../solved.ts";
import { useSolved } from "../use-solved.ts";

const MODELS = { none: "No losses", variables: "Variables", inequalities: "Inequalities" };

interface Line {
  label: string;
  read: (solved: Solved) => number;
  decimals: number;
}

function linesOf({ result }: Solved): Line[] {
  return [
    { label: "Cost ($/h)", read: ({ totals }) => totals.objective, decimals: 1 },
    ...result.buses.map(({ id }): Line => ({
      label: `Price at ${id} ($/MWh)`,
      read: (solved) => solved.price(id),
      decimals: 2,
    })),
    ...result.circuits.map(({ id }): Line => ({
      label: `${id} earns ($/h)`,
      read: (solved) => solved.circuit(id).revenue,
      decimals: 0,
    })),
    { label: "All lines earn ($/h)", read: ({ totals }) => totals.revenue, decimals: 0 },
  ];
}

const percentChange = (from: number, to: number): number => (100 * (to - from)) / Math.abs(from);

export function Revenues(): ReactElement {
  const [model, control] = useSetting<keyof typeof MODELS>("model", "variables");
  const solved = useSolved({
    exact: threeBus("cosine"),
    none: threeBus("none"),
    variables: threeBus("variables"),
    inequalities: threeBus("inequalities"),
  });
  if (!solved) return <Solving />;
  const { exact, inequalities } = solved;
  const shown = solved[model];
  const name = MODELS[model];
  const errorIn = (total: "objective" | "revenue"): number =>
    percentChange(exact.totals[total], inequalities.totals[total]);
  const rows = linesOf(exact).map(({ label, read, decimals }) => [
    label,
    formatNumber(read(exact), decimals),
    formatNumber(read(shown), decimals),
    `${formatNumber(percentChange(read(exact), read(shown)), 1, true)}\u00a0%`,
  ]);

  return (
    <Scene
      study={shown.study}
      subject={L13}
      text={
        <>
          <p>
            A line buys power at one end and sells what is left at the other. Together, the lines earn what
            demand pays less what generators are paid.
          </p>
          <p>L13 sells at a negative price, so it earns less than nothing.</p>
        </>
      }
      formula={String.raw`\text{revenue} = \lambda_\text{to}\left(f - \tfrac{L}{2}\right) - \lambda_\text{from}\left(f + \tfrac{L}{2}\right)`}
      symbols="Price *λ*, flow *f*, loss *L*"
      question={{
        ask: (
          <>
            Inequalities understate the cost by <Live value={-errorIn("objective")} unit="%" decimals={0} />.
            What do they do to the lines’ total revenue?
          </>
        ),
        choices: ["Understate it as much", "Overstate it, and by more", "Leave it alone"],
        right: 1,
        move: { model: "inequalities" },
        answer: (
          <>
            <p>
              It is <Live value={errorIn("revenue")} unit="%" decimals={0} /> too high. The solver burns power
              until that no longer pays, which drags the price at bus 3 from <Live value={exact.price("3")} />{" "}
              to <Live value={inequalities.price("3")} unit="$/MWh" />.
            </p>
            <p>
              Revenues rest on differences between prices. A model can be close on cost, and still mislead
              whoever pays for a line.
            </p>
          </>
        ),
      }}
      figure={
        <div className="figure-stack">
          <RevenueBars exact={exact} shown={shown} name={name} />
          <Table
            caption="Against the exact cosine"
            hideCaption
            columns={["Result", "Cosine", name, "Error"]}
            rows={rows}
            currentColumn={2}
          />
        </div>
      }
      controls={<Choice label="Loss model" labels={MODELS} {...control} />}
    />
  );
}
