import type { Link } from "../../study/types.ts";
import { each, type Component } from "./component.ts";
import type { Attributes } from "./folder.ts";
import { DISPATCHED, limit, steady, tightest } from "./limits.ts";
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
    const forward = tightest(most, "p_max_pu", link);
    const reversed = each(least, (share) => 0 - share);
    const backward = tightest(reversed, "p_min_pu", link);
    if (forward < 0 || backward < 0) link.leaveOut("The least flow that a link must carry");
    if (backward > 0 && efficiency < 1)
      link.assume("A link loses its share in both directions, where in PyPSA a reverse flow gains it");
    if (link.curve("marginal_cost") || [link.values("marginal_cost", 0)].flat().some(Boolean))
      link.leaveOut("The marginal cost of links");
    if (FURTHER_BUSES.some((key) => link.text(key))) link.leaveOut("A link's buses after its first two");
    const nominal = link.nominal("p_nom");
    const [capacityForward, capacityBackward] = [forward, backward].map((share) =>
      limit(nominal, Math.max(0, share)),
    );
    return {
      ...network.equipment(link, "link"),
      from: ends[0].id,
      to: ends[1].id,
      ...(capacityForward !== undefined && { capacityForward }),
      ...(capacityBackward !== undefined && { capacityBackward }),
      lossRate: Number((1 - efficiency).toFixed(15)),
    };
  });
}
