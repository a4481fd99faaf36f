export const EXIT = {
  failedLevel: 1,
  badInput: 2,
  /** A bug: EX_SOFTWARE of sysexits.h. */
  fault: 70,
} as const;
