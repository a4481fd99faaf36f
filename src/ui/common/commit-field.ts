/** A field commits when it loses the focus, which it would not do by being removed or by a shortcut. */
export function commitFocusedField(): void {
  const field = document.activeElement;
  if (field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement) field.blur();
}

/** For a dialog's Escape: in a field with something typed, the key drops only that. */
export function spareTypedField(event: KeyboardEvent): void {
  if (document.activeElement?.hasAttribute("data-typed")) event.preventDefault();
}
