import type { ReactElement } from "react";
import type { SuppressionRound } from "../../../dispatch/results/level-result.ts";
import { formatNumber } from "../../../study/number-format.ts";
import { LossCurve } from "../../losses/LossCurve.tsx";
import { L13, threeBus } from "../cases.ts";
import { BesideThePaper } from "../paper/BesideThePaper.tsx";
import { largestGap } from "../paper/ours.ts";
import { TABLE_X } from "../paper/tables.ts";
import { Choice } from "../parts/Controls.tsx";
import { Live } from "../parts/Numbers.tsx";
import { Scene, Solving } from "../parts/Scene.tsx";
import { Table } from "../parts/Table.tsx";
import { useSetting } from "../progress.ts";
import type { Solved } from "../solved.ts";
import { useSolved } from "../use-solved.ts";

const ROUNDS = { relaxed: "1: relaxed", binary: "2: binaries", cosine: "2: cosine" };

function roundsOf({ result, totals }: Solved): SuppressionRound[] {
  const offenders = result.circuits.filter(({ fictitiousLoss }) => fictitiousLoss > 0).map(({ id }) => id);
  return result.suppression ?? [{ ...totals, offenders }];
}

function RoundTable({ solved, remedy }: { solved: Solved; remedy: string }): ReactElement {
  const rounds = roundsOf(solved);
  const rows = rounds.map(({ objective, fictitiousLosses, offenders }, index) => {
    const changed = rounds.slice(0, index).flatMap((earlier) => earlier.offenders);
    return [
      `${index + 1}: ${index === 0 ? "all relaxed" : `${remedy} on ${changed.join(", ")}`}`,
      formatNumber(objective, 1),
      formatNumber(fictitiousLosses, 2),
      offenders.join(", ") || "none",
    ];
  });
  return (
    <Table
      caption="The rounds so far"
      columns={["Round", "Cost ($/h)", "Fictitious (MW)", "Offenders"]}
      rows={rows}
      currentRow={rows.length - 1}
    />
  );
}

export function Suppressing(): ReactElement {
  const [round, control] = useSetting<keyof typeof ROUNDS>("round", "relaxed");
  const solved = useSolved({
    relaxed: threeBus("variables"),
    binary: threeBus("variables", { suppress: "binary" }),
    cosine: threeBus("variables", { suppress: "cosine" }),
    exact: threeBus("cosine"),
  });
  if (!solved) return <Solving />;
  const { relaxed, binary, cosine, exact } = solved;
  const shown = solved[round];

  return (
    <Scene
      study={shown.study}
      subject={L13}
      text={
        <>
          <p>
            An offender is easy to spot: its loss lies above its own segments. So solve the fast way first,
            give only the offenders their binaries back, or the cosine itself, and solve again.
          </p>
          <p>Repeat until a round finds no offender.</p>
        </>
      }
      formula={String.raw`L_\text{fictitious} = L - L_\text{segments}(\delta)`}
      symbols="Both are taken at the solved angle"
      question={{
        ask: "L13 alone gets binaries. L12 and L32 stay relaxed. What becomes of the fictitious loss?",
        choices: ["It moves to L12 or L32", "It is gone", "Half of it remains"],
        right: 1,
        move: { round: "binary" },
        answer: (
          <>
            <p>
              The mean end prices of L12 and L32 are <Live value={binary.meanEndPrice("L12")} /> and{" "}
              <Live value={binary.meanEndPrice("L32")} unit="$/MWh" />. Loss is dear there, so they fill in
              order unasked. On a larger grid the loss may move, and take more rounds.
            </p>
            <p>
              The cost is <Live value={binary.totals.objective} unit="$/h" /> with binaries on L13 and{" "}
              <Live value={cosine.totals.objective} /> with the cosine on L13. The exact cost is{" "}
              <Live value={exact.totals.objective} />.
            </p>
          </>
        ),
      }}
      figure={
        <div className="figure-stack">
          <LossCurve
            shape={shown.shape("L13")}
            height="fill"
            oneSided
            top={1.2 * relaxed.circuit("L13").loss}
          />
          <RoundTable solved={shown} remedy={round === "cosine" ? "cosine" : "binaries"} />
        </div>
      }
      controls={<Choice label="Round" labels={ROUNDS} {...control} />}
      asideSpoils
      aside={
        <BesideThePaper tables={[TABLE_X]} ours={binary}>
          Flows and losses agree within <Live value={largestGap(TABLE_X, binary)} unit="MW" decimals={3} />,
          which is the paper’s rounding. L13 still loses{" "}
          <Live value={binary.circuit("L13").loss - exact.circuit("L13").loss} unit="MW" decimals={2} /> more
          than under the cosine. That is the error of the fit, and no fictitious loss.
        </BesideThePaper>
      }
    />
  );
}
