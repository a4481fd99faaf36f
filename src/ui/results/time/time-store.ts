import { greatest } from "d3";
import { create } from "zustand";
import type { LevelResult } from "../../../dispatch/results/level-result.ts";
import { loadingOf, ratingIn } from "../../../reports/loading.ts";
import type { Span } from "../../../reports/series/timeline.ts";
import type { FollowedAxis, SeriesKey } from "../../../simulation/series/keys.ts";
import { BRANCH_TABLES, INJECTION_TABLES, isAmong, rowsIn } from "../../../study/catalogue.ts";
import { levelCount } from "../../../study/series.ts";
import type { ElementRef, Study } from "../../../study/types.ts";
import { inEffect } from "../../../study/version.ts";
import { useSelection } from "../../store/selection.ts";
import { useStudy } from "../../store/study.ts";

/** The charts under the stack, each with the tables whose elements it can follow. */
export const PANELS = {
  price: ["buses"],
  flow: BRANCH_TABLES,
  transfer: ["interfaces"],
  stored: ["storage"],
} satisfies Record<string, readonly FollowedAxis[]>;

export type Panel = keyof typeof PANELS;

interface TimeState {
  /** Whether the mean is on show, or the diagram's own pass. Unless chosen, it is the mean of a run that has one. */
  showsMean: boolean | null;
  /** The brush. Without one the whole scope is on show. */
  span: Span | null;
  /** The element that each chart was last given. */
  chosen: Partial<Record<Panel, string>>;
  /** A panel's name, or the `keyText` of a series of the stack. */
  mapped: string;
}

const FRESH: TimeState = { showsMean: null, span: null, chosen: {}, mapped: "price" };

export const useTime = create<TimeState>(() => FRESH);

/** The level under the pointer, which every chart marks. */
export const useHover = create<{ level?: number }>(() => ({}));

export function setSpan(span: Span): void {
  const now = useTime.getState().span;
  if (span.first !== now?.first || span.end !== now.end) useTime.setState({ span });
}

export function candidatesOf(study: Study, panel: Panel): SeriesKey[] {
  return PANELS[panel].flatMap((axis) => rowsIn(inEffect(study), [axis]).map(({ id }) => ({ axis, id })));
}

/** The series of each panel that the study has an element for. */
export function followedIn(study: Study, chosen: TimeState["chosen"]): [Panel, SeriesKey][] {
  return (Object.keys(PANELS) as Panel[]).flatMap((panel) => {
    const candidates = candidatesOf(study, panel);
    const key = candidates.find(({ id }) => id === chosen[panel]) ?? candidates.at(0);
    return key ? [[panel, key]] : [];
  });
}

/** Until the user chooses: the bus with the most demand, the fullest branch, the dearest interface and the largest store. */
export function chooseFirst(study: Study, result: LevelResult): void {
  const { chosen } = useTime.getState();
  if (Object.keys(PANELS).every((panel) => panel in chosen)) return;
  const { buses, circuits, links, interfaces } = result;
  const rated = ratingIn(study, result);
  const flows = new Map([...circuits, ...links].map(({ id, flow }) => [id, flow]));
  const first = {
    price: greatest(buses, ({ demand }) => demand)?.id,
    flow: greatest(rowsIn(study, BRANCH_TABLES), (row) => loadingOf(rated(row), flows.get(row.id)!) ?? 0)?.id,
    transfer: greatest(interfaces, ({ shadowPrice }) => Math.abs(shadowPrice))?.id,
    stored: greatest(inEffect(study).storage ?? [], ({ energy }) => energy)?.id,
  };
  useTime.setState({ chosen: { ...first, ...chosen } });
}

/** A unit brings up the price at its bus. */
function follow(selection: ElementRef[]): void {
  const { soundStudy: study } = useStudy.getState();
  const chosen = { ...useTime.getState().chosen };
  for (const { table, id } of selection) {
    const panel = (Object.keys(PANELS) as Panel[]).find((name) => isAmong<FollowedAxis>(PANELS[name], table));
    if (panel) chosen[panel] = id;
    else if (study && isAmong(INJECTION_TABLES, table))
      chosen.price = rowsIn(study, [table]).find((unit) => unit.id === id)?.bus ?? chosen.price;
  }
  if (selection.length > 0) useTime.setState({ chosen });
}

follow(useSelection.getState().selection);
useSelection.subscribe(({ selection }) => follow(selection));

useStudy.subscribe(({ opened, soundStudy: now }, { opened: before, soundStudy: was }) => {
  if (opened !== before) useTime.setState(FRESH);
  else if (now && was && levelCount(now) !== levelCount(was)) useTime.setState({ span: null });
});
