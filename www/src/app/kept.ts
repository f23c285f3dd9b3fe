// Imported data that is too large for a link, kept in IndexedDB so that it survives a reload.
import type { Data } from "../scenario/data.js";

/** Older data sets are deleted. */
const MOST_KEPT = 4;
const STORE = "data";

const resultOf = <T>(request: IDBRequest<T>): Promise<T> =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function withStore<T>(mode: IDBTransactionMode, use: (store: IDBObjectStore) => Promise<T>): Promise<T> {
  const opening = indexedDB.open("q-digest");
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  const database = await resultOf(opening);
  const transaction = database.transaction(STORE, mode);
  const ended = new Promise((resolve, reject) => Object.assign(transaction, { oncomplete: resolve, onabort: reject }));
  const [result] = await Promise.all([use(transaction.objectStore(STORE)), ended]).finally(() => database.close());
  return result;
}

/** Later keys are larger. */
export const freshKey = (): number => Date.now() + Math.random();

/** Fails where there is no storage, or no room. */
export const keep = (key: number, data: Data): Promise<void> =>
  withStore("readwrite", async (store) => {
    store.put(data, key);
    for (const old of (await resultOf(store.getAllKeys())).slice(0, -MOST_KEPT)) store.delete(old);
  });

export const kept = (key: number): Promise<Data | undefined> =>
  withStore("readonly", (store) => resultOf<Data | undefined>(store.get(key))).catch(() => undefined);
