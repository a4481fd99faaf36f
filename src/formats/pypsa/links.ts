import { DEFAULT_PENALTIES } from "../../study/defaults.ts";
import type { Link } from "../../study/types.ts";
import { linkCostOf, type ByDirection } from "../link-cost.ts";
import { each, highest, lowest, type Component, type Values } from "./component.ts";
import type { Attributes } from "./folder.ts";
import { DISPATCHED, limitOf, simplest, steady } from "./limits.ts";
import type { Network } from "./network.ts";

export const FURTHER_BUSES = ["bus2", "bus3", "bus4"];
export const LINK: Attributes = {
  required: ["bus0", "bus1"],
  text: ["p_nom_extendable", ...FURTHER_BUSES],
  numbers: { ...DISPATCHED, efficiency: "ratio" },
};

export function efficiencyOf(link: Component): number {
  const atFullLoad = link.curve("efficiency")?.at(-1)?.value;
  if (atFullLoad !== undefined) link.assume("A link with a piecewise efficiency has that of its full load");
  const efficiencies = link.rounded("efficiency", atFullLoad ?? link.values("efficiency", 1), 0, 1);
  return steady(efficiencies, "a link's efficiency", link);
}

/** PyPSA pays `marginal_cost` on p0, the signed flow at bus0. */
function costOf(link: Component, sends: ByDirection<boolean>): Values {
  if (link.curve("marginal_cost")) {
    link.leaveOut("The piecewise marginal cost of links");
    return 0;
  }
  const costs = each(link.values("marginal_cost", 0), (price) => {
    const { cost, inexact } = linkCostOf({ forward: price, backward: -price }, sends);
    if (inexact === "negative")
      link.leaveOut(
        "A link's marginal cost where PyPSA pays it for sending, since a cost cannot be negative here",
      );
    if (inexact === "backward")
      link.assume("A link pays its marginal cost in both directions, where in PyPSA a reverse flow earns it");
    return cost;
  });
  if (highest(costs) >= DEFAULT_PENALTIES.unserved)
    link.assume(
      "A link is so dear that load may be shed in its place, unless you raise the penalty for unserved power",
    );
  return simplest(costs);
}

export function readLinks(links: Component[], network: Network): Link[] {
  return links.flatMap((link) => {
    const ends = network.endsOf(link);
    if (!ends) return [];
    const efficiency = efficiencyOf(link);
    if (!(efficiency > 0 && efficiency <= 1)) {
      link.leaveOut("Links whose efficiency is not above 0 and at most 1");
      return [];
    }
    const least = link.rounded("p_min_pu", link.values("p_min_pu", 0), -Infinity, 0);
    const most = link.rounded("p_max_pu", link.values("p_max_pu", 1), 0);
    if (lowest(most) < 0 || highest(least) > 0) link.leaveOut("The least flow that a link must carry");
    const sends = { forward: highest(most) > 0, backward: lowest(least) < 0 };
    if (sends.backward && efficiency < 1)
      link.assume("A link loses its share in both directions, where in PyPSA a reverse flow gains it");
    const cost = costOf(link, sends);
    if (FURTHER_BUSES.some((key) => link.text(key))) link.leaveOut("A link's buses after its first two");
    const nominal = link.nominal("p_nom");
    const [capacityForward, capacityBackward] = [most, each(least, (share) => -share)].map((shares) =>
      limitOf(
        link,
        nominal,
        each(shares, (share) => Math.max(0, share)),
      ),
    );
    return {
      ...network.equipment(link, "link"),
      from: ends[0].id,
      to: ends[1].id,
      ...(capacityForward !== undefined && { capacityForward }),
      ...(capacityBackward !== undefined && { capacityBackward }),
      lossRate: Number((1 - efficiency).toFixed(15)),
      ...(cost !== 0 && { cost }),
    };
  });
}
