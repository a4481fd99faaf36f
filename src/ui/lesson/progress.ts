import { createContext, useContext } from "react";
import { create } from "zustand";

type Setting = number | string;

/** What the reader has done on one page. */
export interface PageProgress {
  guess: number | null;
  revealed: boolean;
  /** Presenting mode shows what follows the page, such as the paper's tables, in its place. */
  showsAside: boolean;
  settings: Partial<Record<string, Setting>>;
}

const UNTOUCHED: PageProgress = { guess: null, revealed: false, showsAside: false, settings: {} };

/** It outlives the lesson's view, so that a visit to the workbench forgets nothing. */
const useProgress = create<Partial<Record<string, PageProgress>>>(() => ({}));

export interface PageInfo {
  id: string;
  title: string;
  presenting: boolean;
  /** The place in the lesson's footer for this page's own buttons. */
  actions: HTMLElement | null;
}

export const PageContext = createContext<PageInfo | null>(null);

interface Page extends PageInfo, PageProgress {
  update: (change: Partial<PageProgress>) => void;
  move: (settings: Record<string, Setting>) => void;
  startOver: () => void;
}

export function usePage(): Page {
  const info = useContext(PageContext)!;
  const progress = useProgress((pages) => pages[info.id]) ?? UNTOUCHED;
  const current = (): PageProgress => useProgress.getState()[info.id] ?? UNTOUCHED;
  const update: Page["update"] = (change) => useProgress.setState({ [info.id]: { ...current(), ...change } });
  return {
    ...info,
    ...progress,
    update,
    move: (settings) => update({ settings: { ...current().settings, ...settings } }),
    startOver: () => update(UNTOUCHED),
  };
}

export interface Control<Value> {
  value: Value;
  onChange: (value: Value) => void;
}

/** The position of one of the page's controls, and the props that tie the control to it. */
export function useSetting<Value extends Setting>(name: string, start: Value): [Value, Control<Value>] {
  const { settings, move } = usePage();
  const value = (settings[name] as Value | undefined) ?? start;
  return [value, { value, onChange: (next) => move({ [name]: next }) }];
}
