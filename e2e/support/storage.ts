import type { Page } from "@playwright/test";

/** Every record of the page's database by its key. Bytes are given as `{ bytes: [...] }`, as in the fixtures. */
export async function storedRecords(page: Page): Promise<Record<string, { [field: string]: never } | null>> {
  const text = await page.evaluate(async () => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await answer(indexedDB.open("ohmbench"));
    const store = database.transaction("records").objectStore("records");
    const [keys, values] = await Promise.all([answer(store.getAllKeys()), answer(store.getAll())]);
    database.close();
    return JSON.stringify(Object.fromEntries(keys.map((key, index) => [key, values[index]])), (_, value) =>
      value instanceof Uint8Array ? { bytes: [...value] } : value,
    );
  });
  return JSON.parse(text);
}

/** Fills the browser's storage, as an earlier visit would have left it. The page must have been loaded once. */
export async function restoreStorage(page: Page, stored: { records: object; localStorage?: object }) {
  await page.evaluate(async (text) => {
    const { records, localStorage: small = {} } = JSON.parse(text, (_, value) =>
      value?.bytes ? Uint8Array.from(value.bytes) : value,
    );
    for (const [key, value] of Object.entries(small)) localStorage.setItem(key, value);
    sessionStorage.clear();
    const request = indexedDB.open("ohmbench");
    await new Promise((resolve) => (request.onsuccess = resolve));
    const transaction = request.result.transaction("records", "readwrite");
    for (const [key, value] of Object.entries(records)) transaction.objectStore("records").put(value, key);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    request.result.close();
  }, JSON.stringify(stored));
}
