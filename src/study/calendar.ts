/** The months of a year of 8,760 hours. */
export const MONTHS: readonly { id: string; hours: number }[] = Object.entries({
  Jan: 31,
  Feb: 28,
  Mar: 31,
  Apr: 30,
  May: 31,
  Jun: 30,
  Jul: 31,
  Aug: 31,
  Sep: 30,
  Oct: 31,
  Nov: 30,
  Dec: 31,
}).map(([id, days]) => ({ id, hours: 24 * days }));
