import { range, sum } from "d3";
import { inYear } from "../../../study/edits/years.ts";
import { limitAt } from "../../../study/ratings.ts";
import { levelCount } from "../../../study/series.ts";
import type { Series, Study } from "../../../study/types.ts";
import { windowsOf } from "../../../study/windows.ts";
import type { Line } from "../../series/lines.ts";
import { OWN_PROFILES, type YearShare } from "../../series/year-shares.ts";
import { COLOURS } from "../palette.ts";
import type { Curve } from "./curves.ts";
import type { Limit } from "./limits.ts";

/** MW. Less is the solver's rounding. */
const LEAST_FLOW = 1e-3;

/** What holds a flow in one direction. */
interface Side {
  hard?: Series;
  soft?: Series;
}

interface Carrier {
  forward: Side;
  backward: Side;
  /** What its soft limits are called. */
  softLabel?: string;
  direction?: string;
}

function carrierOf({ circuits, links, interfaces }: Study, { axis, id }: Line): Carrier | undefined {
  const own = (row: { id: string }): boolean => row.id === id;
  if (axis === "interfaces") {
    const row = interfaces?.find(own);
    return row && { forward: { soft: row.forward }, backward: { soft: row.backward }, softLabel: "limit" };
  }
  if (axis === "links") {
    const row = links?.find(own);
    return (
      row && {
        forward: { hard: row.capacityForward },
        backward: { hard: row.capacityBackward },
        direction: `from ${row.from} to ${row.to}`,
      }
    );
  }
  const row = circuits?.find(own);
  return (
    row && {
      forward: { hard: row.capacity, soft: row.safeForward },
      backward: { hard: row.capacity, soft: row.safeBackward },
      direction: `from ${row.from} to ${row.to}`,
    }
  );
}

/** In each level, as the mean over the weather years. No limit is infinite. */
function valuesOf(study: Study, limit: Series | undefined, years: YearShare[]): number[] {
  const weathers = years.map(({ id, chance }) => ({ profiles: inYear(study, id).profiles, chance }));
  const followsProfile = typeof limit === "object" && !Array.isArray(limit);
  return range(levelCount(study)).map((level) =>
    followsProfile
      ? sum(weathers, ({ profiles, chance }) => chance * limitAt(limit, level, profiles))
      : limitAt(limit, level),
  );
}

/** Only in the directions in which it ever flows, since the other would waste half the chart. */
function limitsOf(study: Study, carrier: Carrier, line: Line, years: YearShare[]): Limit[] {
  const signs = [1, -1].filter((sign) => line.values.some((flow) => sign * flow > LEAST_FLOW));
  return (signs.length > 0 ? signs : [1]).flatMap((sign) => {
    const side = sign > 0 ? carrier.forward : carrier.backward;
    const [hard, soft] = [side.hard, side.soft].map((limit) => valuesOf(study, limit, years));
    return [
      { label: "capacity", values: hard.map((value) => (value < Infinity ? sign * value : NaN)) },
      {
        label: carrier.softLabel ?? "safe margin",
        values: soft.map((value, level) => (value < hard[level] ? sign * value : NaN)),
        isSoft: true,
      },
    ].filter(({ values }) => values.some(Number.isFinite));
  });
}

/** How an element's series is drawn, with the limits that the study gives it in the weather years that it is of. */
export function curveOf(study: Study, line: Line, years = OWN_PROFILES): Curve {
  if (line.axis === "buses") return { line, colour: COLOURS.green };
  if (line.axis === "totals") return { line, colour: "currentColor" };
  if (line.axis !== "storage") {
    const carrier = carrierOf(study, line);
    const limits = carrier && limitsOf(study, carrier, line, years);
    return { line, colour: COLOURS.blue, direction: carrier?.direction, limits };
  }
  const store = study.storage?.find(({ id }) => id === line.id);
  const limits = store && [{ label: "full at", values: valuesOf(study, store.energy, years) }];
  return {
    line,
    colour: COLOURS.purple,
    limits,
    held: { windows: windowsOf(study), initial: store?.initial },
  };
}
