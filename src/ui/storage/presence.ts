/** Each tab holds a lock that names the study it has open; the browser frees it when the tab goes. */

export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join("");
}

const thisTab = randomId();
let release = (): void => undefined;

export function announceOpen(studyId: string): void {
  release();
  const held = new Promise<void>((resolve) => (release = resolve));
  // Plain HTTP has no locks. Revisions alone then keep two tabs from writing over each other.
  navigator.locks?.request(`ohmbench/${studyId}/${thisTab}`, () => held).catch(() => undefined);
}

export async function isOpenElsewhere(studyId: string): Promise<boolean> {
  const locks = await navigator.locks?.query().catch(() => undefined);
  return (locks?.held ?? []).some(
    ({ name = "" }) => name.startsWith(`ohmbench/${studyId}/`) && !name.endsWith(`/${thisTab}`),
  );
}
