import type { ReactElement } from "react";
import type { BusResult, LevelResult, PriceParts } from "../../dispatch/results/level-result.ts";
import { findRow, idText } from "../../study/edits/index.ts";
import type { ElementRef, Study } from "../../study/types.ts";
import { formatNumber } from "../../study/number-format.ts";
import { labelOf } from "../diagram/model/network.ts";
import { hasUnserved } from "../diagram/model/readings.ts";
import { tripText } from "../security/emergency.ts";
import { circuitNamer } from "../security/names.ts";
import { showTrip } from "../security/trips-store.ts";
import { ElementLink } from "./ElementLink.tsx";
import { levelName } from "./Results.tsx";
import { Section } from "./Section.tsx";

interface WhyProps {
  study: Study;
  result: LevelResult;
  bus: BusResult;
  currency: string;
}

/** An amount smaller than this does not show in two decimals. */
const CENT = 0.005;

/** The parts as a waterfall: each bar starts where the one above it ended. */
function Waterfall({ bus, currency }: Pick<WhyProps, "bus" | "currency">): ReactElement {
  const { energy, losses, congestion, cap } = bus.priceParts;
  const parts = [
    { label: "Energy", amount: energy, help: "The mean of the island’s prices, weighted by demand" },
    {
      label: "Losses",
      amount: losses,
      help: "What one more MW here adds to the losses, at the energy price",
    },
    { label: "Congestion", amount: congestion, help: "The rest: what circuits at their limits add" },
    ...(cap < -CENT
      ? [{ label: "Cap", amount: cap, help: "The price is cut to the bus’s unserved cost" }]
      : []),
  ];
  const ends = parts.map((_, index) => parts.slice(0, index + 1).reduce((sum, part) => sum + part.amount, 0));
  const [low, high] = [Math.min(0, ...ends), Math.max(0, ...ends)];
  const percent = (amount: number): string => `${(100 * amount) / (high - low || 1)}%`;
  const bar = (from: number, to: number, kind: string): ReactElement => (
    <td className="inspector-bar">
      <span
        data-kind={kind}
        style={{ marginLeft: percent(Math.min(from, to) - low), width: percent(Math.abs(to - from)) }}
      />
    </td>
  );
  return (
    <table className="inspector-table tight-table" aria-label={`Parts of the price, in ${currency}/MWh`}>
      <tbody>
        {parts.map(({ label, amount, help }, index) => (
          <tr key={label} title={help}>
            <th scope="row">{label}</th>
            {bar(ends[index] - amount, ends[index], index === 0 ? "base" : amount < 0 ? "down" : "up")}
            <td className="number">{formatNumber(amount, 2, index > 0)}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Price ({currency}/MWh)</th>
          {bar(0, bus.price, "total")}
          <td className="number">{formatNumber(bus.price, 2)}</td>
        </tr>
      </tfoot>
    </table>
  );
}

/** A limit that moves the price: a circuit's own, a circuit's after a trip, or an interface's. */
interface Cause {
  to: ElementRef;
  outage?: string;
  shadowPrice: number | undefined;
  amount: number;
}

function causesOf(result: LevelResult, { causes, interfaces = [] }: PriceParts): Cause[] {
  const ofCircuits = causes.map(({ circuit: id, outage, amount }): Cause => {
    const limit =
      outage === undefined
        ? result.circuits.find((circuit) => circuit.id === id)
        : result.security.find((pair) => pair.circuit === id && pair.outage === outage);
    return { to: { table: "circuits", id }, outage, shadowPrice: limit?.shadowPrice, amount };
  });
  const ofInterfaces = interfaces.map(({ id, amount }): Cause => {
    const shadowPrice = result.interfaces.find((row) => row.id === id)?.shadowPrice;
    return { to: { table: "interfaces", id }, shadowPrice, amount };
  });
  return [...ofCircuits, ...ofInterfaces].sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount));
}

function CauseName({ study, to, outage }: Cause & { study: Study }): ReactElement {
  const row = findRow(study, to);
  const isCircuit = to.table === "circuits";
  return (
    <th scope="row" title={row && isCircuit ? `${idText(row.from)} to ${idText(row.to)}` : undefined}>
      <ElementLink to={to}>{row && labelOf(row)}</ElementLink>
      {!isCircuit && " (interface)"}
      {outage !== undefined && (
        <>
          ,{" "}
          <button
            type="button"
            className="inspector-link inspector-trip"
            title="Draw the flows after this trip"
            onClick={() => showTrip(outage)}
          >
            {tripText(outage, circuitNamer(study))}
          </button>
        </>
      )}
    </th>
  );
}

function Causes({ study, result, bus, currency }: WhyProps): ReactElement | null {
  const { congestion } = bus.priceParts;
  const causes = causesOf(result, bus.priceParts);
  const rest = congestion - causes.reduce((sum, cause) => sum + cause.amount, 0);
  if (causes.length === 0) {
    return Math.abs(congestion) < CENT ? (
      <p className="muted">No congested circuit moves this price.</p>
    ) : null;
  }
  return (
    <table
      className="inspector-table inspector-causes tight-table"
      aria-label={`Causes of congestion, in ${currency}/MWh`}
    >
      <thead className="fine-print">
        <tr>
          <th scope="col">Congested</th>
          <th scope="col" className="number" title="What one more MW of this limit would save">
            Shadow price
          </th>
          <th scope="col" className="number">
            Adds here
          </th>
        </tr>
      </thead>
      <tbody>
        {causes.map((cause) => (
          <tr key={JSON.stringify([cause.to, cause.outage])}>
            <CauseName study={study} {...cause} />
            <td className="number">{formatNumber(cause.shadowPrice, 2)}</td>
            <td className="number">{formatNumber(cause.amount, 2, true)}</td>
          </tr>
        ))}
        {Math.abs(rest) >= CENT && (
          <tr>
            <th scope="row" colSpan={2}>
              Other effects
            </th>
            <td className="number">{formatNumber(rest, 2, true)}</td>
          </tr>
        )}
      </tbody>
    </table>
  );
}

export function WhyThisPrice(props: WhyProps): ReactElement {
  const { result, bus } = props;
  return (
    <Section title="Why this price?" note={levelName(result)}>
      {hasUnserved(bus) && <p>Demand goes unserved here, so the price is the cost of that.</p>}
      {bus.price < -CENT && <p>One more MW of demand here would lower the system’s cost.</p>}
      <Waterfall {...props} />
      <Causes {...props} />
    </Section>
  );
}
