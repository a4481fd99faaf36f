import { createStore, delMany, getMany, promisifyRequest } from "idb-keyval";
import { PARTS, type Part, type StoredParts, type Summary } from "./records.ts";

const withStore = createStore("ohmbench", "records");

const keyOf = (kind: Part | "summary", id: string): string => `${kind}/${id}`;
const keysOf = (id: string): string[] => [keyOf("summary", id), ...PARTS.map((part) => keyOf(part, id))];

/** The latest first. */
export async function readSummaries(): Promise<Summary[]> {
  const summaries = await withStore("readonly", (store) =>
    promisifyRequest(store.getAll(IDBKeyRange.bound("summary/", "summary/\uffff")) as IDBRequest<Summary[]>),
  );
  return summaries.sort((one, other) => other.savedAt - one.savedAt);
}

export async function readRecords(id: string): Promise<{ summary: Summary; parts: StoredParts } | null> {
  const [summary, study, run = null, plans = null] = await getMany<unknown>(keysOf(id), withStore);
  return summary ? { summary: summary as Summary, parts: { study, run, plans } as StoredParts } : null;
}

/**
 * Writes a summary and one part, both or neither. Writes nothing and answers false unless the stored
 * revision is the one just before the summary's: another tab has then written or deleted the study.
 */
export async function writeRecords(summary: Summary, part: Part, value: StoredParts[Part]): Promise<boolean> {
  return await withStore(
    "readwrite",
    (store) =>
      new Promise<boolean>((resolve, reject) => {
        const { transaction } = store;
        const stored = store.get(keyOf("summary", summary.id)) as IDBRequest<Summary | undefined>;
        transaction.onabort = () => reject(transaction.error ?? new Error("The browser gave up the write."));
        stored.onsuccess = () => {
          if ((stored.result?.revision ?? 0) !== summary.revision - 1) return resolve(false);
          try {
            store.put(value, keyOf(part, summary.id));
            store.put(summary, keyOf("summary", summary.id));
            transaction.oncomplete = () => resolve(true);
          } catch (error) {
            reject(error instanceof Error ? error : new Error(String(error)));
            transaction.abort();
          }
        };
      }),
  );
}

export async function deleteRecords(id: string): Promise<void> {
  await delMany(keysOf(id), withStore);
}
