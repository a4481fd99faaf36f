import type { Key } from "../../../reports/figures/price-scale.ts";
import { CATALOGUE, INJECTION_TABLES } from "../../../study/catalogue.ts";
import { capitalised } from "../../../study/values.ts";
import type { TitledKey } from "../model/colouring.ts";
import { isUnavailable, type Picture } from "../model/picture.ts";
import { hasFictitious, hasUnserved, isCutOff, isPastEmergency, OFTEN_CONGESTED } from "../model/readings.ts";
import { ONLY_IN, percent } from "../model/wording.ts";
import type { Detail } from "./frame.ts";
import { ISLAND_OPACITY } from "./layers/glows.ts";
import { circle, rectangle, segment, upright, type Item, type Mark, type Pose, type Text } from "./marks.ts";
import * as symbols from "./symbols.ts";
import { shortened, textWidth } from "./text-width.ts";

/** A part of the legend that is never broken over two rows. It draws itself from a left edge and a middle. */
interface Piece {
  width: number;
  draw(x: number, y: number): Mark[];
}

const ROW = 22;
const TEXT = 11;
const PADDING = { x: 12, y: 4 };
const GAPS = { piece: 9, group: 22 };

function words({ palette }: Picture, text: string, bold = false): Piece {
  const style: Omit<Text, "x" | "y"> = { text, bold, size: TEXT, fill: bold ? palette.ink : palette.muted };
  return { width: textWidth(text, TEXT, bold, palette.font), draw: (x, y) => [{ ...style, x, y: y + 4 }] };
}

function entry(picture: Picture, text: string, width: number, symbol: (at: Pose) => Mark[]): Piece {
  const label = words(picture, shortened(text, 40));
  return {
    width: width + 4 + label.width,
    draw: (x, y) => [...symbol(upright({ x: x + width / 2, y })), ...label.draw(x + width + 4, y)],
  };
}

function stretch({ x, y }: Pose, half: number): string {
  return segment(x - half, y, x + half, y);
}

function ramp({ palette }: Picture, { colours, ticks }: NonNullable<Key["ramp"]>): Piece {
  const widths = ticks.map((tick) => textWidth(tick, TEXT - 1, false, palette.font));
  const length = Math.max(90, (Math.max(...widths) + 8) * (ticks.length - 1));
  const step = length / colours.length;
  return {
    width: length + (widths[0] + widths.at(-1)!) / 2,
    draw(x, y) {
      const left = x + widths[0] / 2;
      return [
        ...colours.map((fill, index) => ({
          d: rectangle({ x: left + (index + 0.5) * step, y: y - 5 }, step / 2 + 0.4, 3),
          fill,
        })),
        ...ticks.map((text, index): Text => {
          const at = left + (length * index) / (ticks.length - 1);
          return { text, x: at, y: y + 9, size: TEXT - 1, fill: palette.muted, anchor: "middle" };
        }),
      ];
    },
  };
}

function keyPieces(picture: Picture, key: TitledKey | undefined, of: "buses" | "branches"): Piece[] {
  if (!key) return [];
  const swatches = key.swatches.map(({ colour, label }) =>
    of === "buses"
      ? entry(picture, label, 10, (at) => [{ d: circle(at, 4.5), fill: colour }])
      : entry(picture, label, 14, (at) => [{ d: stretch(at, 5), stroke: colour, width: 3.5 }]),
  );
  return [words(picture, key.title, true), ...swatches, ...(key.ramp ? [ramp(picture, key.ramp)] : [])];
}

/** Only the symbols that the picture has: those that call for attention, and those of ordinary equipment. */
function symbolPieces(picture: Picture, detail: Detail): [Piece[], Piece[]] {
  const { network, readings, palette } = picture;
  const { ink, paper, muted } = palette;
  const [buses, branches] = [[...readings.buses.values()], [...readings.branches.values()]];
  const units = network.buses.flatMap((bus) => bus.units);
  const piece = (text: string, symbol: (at: Pose) => Mark[], width = 14): Piece =>
    entry(picture, text, width, symbol);
  const limit =
    readings.kind === "means"
      ? `Congested ≥${percent(OFTEN_CONGESTED)} of hours`
      : readings.trips
        ? "At its limit"
        : "Congested";
  const island = (at: Pose): Mark[] => [
    { d: stretch(at, 2), stroke: palette.heat[2], width: 13, opacity: ISLAND_OPACITY },
  ];
  const outage = (at: Pose): Mark[] => [
    { d: stretch(at, 11), stroke: muted, width: 1.5, dash: [2.5, 3.5] },
    symbols.cross(at, 3.5, ink),
  ];

  const alerts = [
    readings.kind === "difference" &&
      piece("Direction of the added flow", (at) => [symbols.arrowhead(at, 6, muted)]),
    branches.some(({ tripped }) => tripped) && piece("Tripped", (at) => symbols.trippedBadge(at, 6, palette)),
    branches.some(isPastEmergency) && piece("Past its limit", (at) => symbols.emergencyBadge(at, 7, palette)),
    branches.some((branch) => branch.congested && !isPastEmergency(branch)) &&
      piece(limit, (at) => [symbols.gate(at, 6, palette.heat[3])], 9),
    [...branches, ...[...readings.units.values()].map(({ store }) => store)].some(hasFictitious) &&
      piece("Fictitious loss", (at) => symbols.fictitiousBadge(at, 8, palette)),
    buses.some(hasUnserved) && piece("Unserved", (at) => symbols.unservedBadge(at, 7, palette)),
    buses.some(isCutOff) && piece("Island", island, 17),
    [...network.branches, ...units].some(
      (element) => isUnavailable(element, readings) && !readings.branches.get(element.ref.id)?.tripped,
    ) && piece("Unavailable", outage, 24),
    ...(["other", "base"] as const)
      .filter((side) => [...network.byKey.values()].some(({ onlyIn }) => onlyIn === side))
      .map((side) =>
        piece(capitalised(ONLY_IN[side]), (at) => symbols.onlyInBadge(at, 7, side === "other", palette)),
      ),
    network.branches.some(({ kind }) => kind === "link") &&
      piece("DC link", (at) => symbols.tableSymbol("links", at, 5.5, ink, paper)),
    network.interfaces.length > 0 &&
      piece(
        "Interface, forward",
        (at) => symbols.cutMarks(segment(at.x, at.y - 7, at.x, at.y + 7), [at], 7, palette.cut, 1.4),
        8,
      ),
  ].filter((shown) => shown !== false);

  if (detail === "dots") {
    const square = (at: Pose): Mark[] => [{ d: rectangle(at, 4, 4), fill: paper, stroke: ink, width: 1 }];
    return [alerts, units.length > 0 ? [piece("Bus with units", square, 10)] : []];
  }
  const ordinary = INJECTION_TABLES.filter((table) => units.some(({ ref }) => ref.table === table)).map(
    (table) => piece(CATALOGUE[table].kind, (at) => symbols.tableSymbol(table, at, 7, ink, paper)),
  );
  if (network.buses.some((bus) => bus.hasDemand))
    ordinary.push(piece("Load", (at) => [symbols.loadArrow({ ...at, dx: 0, dy: 1 }, 5, ink)], 10));
  return [alerts, ordinary];
}

/** The legend, in as many rows as it needs at this width. Unless `whole`, ordinary symbols get no row of their own. */
export function legendOf(
  picture: Picture,
  detail: Detail,
  width: number,
  whole = false,
): { items: Item[]; height: number } {
  const [alerts, ordinary] = symbolPieces(picture, detail);
  const groups = [
    keyPieces(picture, picture.colouring.busKey, "buses"),
    keyPieces(picture, picture.colouring.branchKey, "branches"),
    alerts,
    ordinary,
  ];
  let [x, row] = [PADDING.x, 0];
  const fits = (needed: number): boolean => x === PADDING.x || x + needed <= width - PADDING.x;
  const wrapFor = (needed: number): void => {
    if (!fits(needed)) [x, row] = [PADDING.x, row + 1];
  };
  const items = groups.map((pieces, index): Item => {
    const needed = pieces.reduce((sum, piece) => sum + piece.width + GAPS.piece, -GAPS.piece);
    if (pieces.length === 0 || (pieces === ordinary && !whole && !fits(needed)))
      return { key: String(index), marks: [] };
    wrapFor(needed);
    const marks = pieces.flatMap((piece) => {
      wrapFor(piece.width);
      x += piece.width + GAPS.piece;
      return piece.draw(x - piece.width - GAPS.piece, PADDING.y + (row + 0.5) * ROW);
    });
    x += GAPS.group - GAPS.piece;
    return { key: String(index), marks };
  });
  return { items, height: (row + 1) * ROW + 2 * PADDING.y };
}
