import type { ReactElement } from "react";
import { COLOURS } from "../../../reports/figures/palette.ts";
import { penaltiesOf } from "../../../study/defaults.ts";
import { BATTERY, batteryNight, GIVEN } from "../cases.ts";
import { BatteryHours } from "../figures/BatteryHours.tsx";
import { SurplusBars, USES, type Account } from "../figures/SurplusBars.tsx";
import { Slider } from "../parts/Controls.tsx";
import { Live, amount } from "../parts/Numbers.tsx";
import { Scene, Solving } from "../parts/Scene.tsx";
import { usePage, useSetting } from "../progress.ts";
import type { Solved } from "../solved.ts";
import { useSolved } from "../use-solved.ts";

const dumped = (night: Solved): number => night.overScope("excess");
const burnt = (night: Solved): number => night.overScope("fictitiousLosses");
const lost = (night: Solved): number => night.overScope("charging") - night.overScope("discharging");
/** What the battery gives back in the last hour, when the town wakes. */
const returned = ({ levels }: Solved): number => levels.at(-1)!.totals.discharging;
const taken = (night: Solved): number => returned(night) + lost(night);

const ACCOUNT: Account = {
  models: ["One way", "Both ways"],
  axis: "The night’s surplus",
  unit: "MWh",
  uses: [
    { label: "used later", colour: COLOURS.green, amountIn: returned },
    { ...USES.real, amountIn: (night) => lost(night) - burnt(night) },
    { ...USES.fictitious, amountIn: burnt },
    { ...USES.dumped, amountIn: dumped },
  ],
};

function Energy({ value }: { value: number }): ReactElement {
  return <Live value={value} unit="MWh" decimals={0} />;
}

export function Battery(): ReactElement {
  const { revealed } = usePage();
  const [power, control] = useSetting("power", GIVEN.batteryPower);
  const solved = useSolved({
    held: batteryNight("cosine", power),
    free: batteryNight("none", power),
    givenHeld: batteryNight("cosine"),
    givenFree: batteryNight("none"),
  });
  if (!solved) return <Solving />;
  const { held, free, givenHeld, givenFree } = solved;
  const shown = revealed ? free : held;
  const way = revealed ? "both ways" : "one way";

  return (
    <Scene
      study={shown.study}
      subject={BATTERY}
      text={
        <>
          <p>
            A reactor must run at {amount(GIVEN.reactorMin, "MW", 0)}, and before dawn the town leaves{" "}
            <Energy value={taken(givenHeld) + dumped(givenHeld)} /> over. A battery keeps{" "}
            {amount(100 * GIVEN.batteryEfficiency, "%", 0)} of its charge, and holds{" "}
            {amount(GIVEN.batteryEnergy, "MWh", 0)}.
          </p>
          <p>
            So it takes <Energy value={taken(givenHeld)} />. The other <Energy value={dumped(givenHeld)} />{" "}
            are dumped, at {amount(penaltiesOf(held.study).excess, "$/MWh", 0)}.
          </p>
        </>
      }
      formula={String.raw`e_t = e_{t-1} + \eta\,c_t - d_t`}
      symbols="Energy *e*, charge *c*, discharge *d*, efficiency *η*"
      question={{
        ask: "A linear model lets it charge and discharge at once. How much surplus does it take then?",
        choices: ["Less, as that wastes power", "The same, as it is full", "More, though it is full"],
        right: 2,
        move: { power: GIVEN.batteryPower },
        answer: (
          <>
            <p>
              <Energy value={taken(givenFree)} />. Power that goes in and straight out pays the battery’s
              loss, and here a loss pays. It burns <Energy value={burnt(givenFree)} />, and the cost falls
              from <Live value={givenHeld.overScope("objective")} decimals={0} /> to{" "}
              <Live value={givenFree.overScope("objective")} unit="$" decimals={0} />.
            </p>
            <p>
              This is L13 filling both ways, in today’s form. The remedy is the same: hold each offender to
              one direction, and solve again.
            </p>
          </>
        ),
      }}
      figure={
        <div className="figure-rows figure-even">
          <BatteryHours of={shown} title={`The battery, ${way}`} />
          <SurplusBars account={ACCOUNT} exact={held} relaxed={revealed ? free : null} />
        </div>
      }
      readouts={[
        { label: `Cost, ${way}`, value: shown.overScope("objective"), unit: "$", decimals: 0 },
        { label: "Dumped", value: dumped(shown), unit: "MWh" },
        { label: "Fictitious loss", value: burnt(shown), unit: "MWh", fictitious: true },
      ]}
      controls={<Slider label="The battery’s power" unit="MW" min={20} max={150} step={5} {...control} />}
    />
  );
}
