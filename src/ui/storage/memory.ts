import { STORAGE_FORMAT, STORAGE_VERSION } from "./records.ts";

interface Memory<Value> {
  read(): Partial<Value>;
  write(change: Partial<Value>): void;
}

/** A few small values in web storage. The page works without them, so a refusal is passed over. */
function memory<Value>(area: "localStorage" | "sessionStorage", key: string): Memory<Value> {
  const read = (): Partial<Value> => {
    try {
      return (JSON.parse(window[area].getItem(key) ?? "{}") as Partial<Value> | null) ?? {};
    } catch {
      return {};
    }
  };
  const write = (change: Partial<Value>): void => {
    try {
      window[area].setItem(
        key,
        JSON.stringify({ ...read(), ...change, format: STORAGE_FORMAT, version: STORAGE_VERSION }),
      );
    } catch {
      // Blocked or full: the study's own saving says so.
    }
  };
  return { read, write };
}

export interface Preferences {
  theme: "light" | "dark" | null;
  /** The id of the study that a new tab opens. */
  lastStudy: string | null;
  /** Shares of the window, in per cent. */
  tablesShare: number;
  sideShare: number;
}

export const preferences = memory<Preferences>("localStorage", "ohmbench");

/** What a reload of this one tab brings back. */
export const tabMemory = memory<{
  /** `null` while the tab shows the first example, untouched. */
  study: string | null;
  /** Tells one saved page from another that is opened in the same tab. */
  savedPage: string | null;
  /** A change that had not reached the database when the page was left. */
  unsaved: { revision: number; text: string } | null;
}>("sessionStorage", "ohmbench");
