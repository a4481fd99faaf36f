const PREFIX = "year ";

/** Says that a column is this profile, in the weather year that its heading names. Many columns may. */
export const yearTarget = (profile: string): string => PREFIX + profile;

export function profileOfTarget(target: string): string | undefined {
  return target.startsWith(PREFIX) ? target.slice(PREFIX.length) : undefined;
}
