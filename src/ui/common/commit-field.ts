/** A field commits when it loses the focus, which it would not do by being removed or by a shortcut. */
export function commitFocusedField(): void {
  const field = document.activeElement;
  if (field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement) field.blur();
}
