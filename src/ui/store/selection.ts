import { create } from "zustand";
import type { ElementRef } from "../../study/types.ts";

/** Shared by the diagram, the tables, the inspector and the charts. */
export const useSelection = create<{ selection: ElementRef[] }>(() => ({ selection: [] }));

export function sameElement(one: ElementRef, other: ElementRef): boolean {
  return one.table === other.table && one.id === other.id;
}

export function select(elements: ElementRef[]): void {
  const { selection } = useSelection.getState();
  const unchanged =
    selection.length === elements.length &&
    selection.every((element, index) => sameElement(element, elements[index]));
  if (!unchanged) useSelection.setState({ selection: elements });
}

export function toggleSelected(element: ElementRef): void {
  const { selection } = useSelection.getState();
  const others = selection.filter((selected) => !sameElement(selected, element));
  select(others.length < selection.length ? others : [...selection, element]);
}
