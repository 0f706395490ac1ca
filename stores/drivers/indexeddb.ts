import { createChannel } from './channel.js';
import type { Driver, StoredText } from './driver.js';
import { createJournal, journalPrefix } from './journal.js';
import { onPage } from './page.js';

export interface IndexedDbOptions {
  /** The database's name; default `cabinet`. */
  name?: string;
}

// Ids of the latest writes to each key, so that one found in the journal is applied only once.
const rememberedWrites = 200;
const givenUp = new WeakSet<IDBTransaction>();

/** Large and binary values, and counters that are exact across tabs. */
export function indexeddb({ name = 'cabinet' }: IndexedDbOptions = {}): Driver {
  const channel = createChannel(name);
  let database: IDBDatabase | undefined;
  let opening: Promise<IDBDatabase> | undefined;
  // In WebKit, a transaction left open by a page that is kept for Back blocks the next page for good. So one that
  // still needs this page is given up, and begun again on return. Meanwhile the journal has its write.
  const unfinished = new Set<IDBTransaction>();
  let pageReturn: Promise<unknown> | undefined;

  const transact = async <Result>(
    mode: IDBTransactionMode,
    work: (items: IDBObjectStore, writes: IDBObjectStore) => { result: Result },
  ): Promise<Result> => {
    let transaction: IDBTransaction;
    try {
      transaction = database!.transaction(['items', 'writes'], mode);
    } catch {
      // Not opened yet, or closed since by the browser or by another tab's upgrade.
      database = await (opening ??= open(name).finally(() => (opening = undefined)));
      transaction = database.transaction(['items', 'writes'], mode);
    }
    const outcome = work(transaction.objectStore('items'), transaction.objectStore('writes'));
    if (mode === 'readonly') transaction.commit();
    if (pageReturn) giveUp(transaction);
    unfinished.add(transaction);
    const isDone = await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(true);
      transaction.onabort = () => (givenUp.has(transaction) ? resolve(false) : reject(transaction.error));
    }).finally(() => unfinished.delete(transaction));
    if (isDone) return outcome.result;
    await pageReturn;
    return transact(mode, work);
  };

  const store = async (key: string, text: StoredText): Promise<void> => {
    await transact('readwrite', (items) => put(items, key, text));
    channel.tell(key);
  };

  return {
    name: 'indexeddb',
    journal: createJournal(name),
    getItem: (key) => transact('readonly', (items) => items.get(key)),
    keys: () => transact('readonly', (items) => items.getAllKeys() as IDBRequest<string[]>),
    setItem: store,
    removeItem: (key) => store(key, null),
    updateItem: (key, change, id) =>
      transact('readwrite', (items, writes) => {
        const outcome = { result: null as StoredText };
        const stored = items.get(key) as IDBRequest<string | undefined>;
        const applied = writes.get(key) as IDBRequest<string[] | undefined>;
        applied.onsuccess = () => {
          const current = stored.result ?? null;
          const ids = applied.result ?? [];
          outcome.result = ids.includes(id) ? current : change(current);
          if (outcome.result === current) return;
          items.transaction.addEventListener('complete', () => channel.tell(key));
          writes.put([id, ...ids].slice(0, rememberedWrites), key);
          put(items, key, outcome.result);
        };
        return outcome;
      }),
    watch(notice) {
      channel.watch(notice);
      onPage('pagehide', ({ persisted }: PageTransitionEvent) => {
        if (!persisted) return;
        pageReturn = new Promise((resolve) => addEventListener('pageshow', resolve, { once: true }));
        unfinished.forEach(giveUp);
      });
      onPage('pageshow', () => (pageReturn = undefined));
      // A tab that closed may have left writes behind, which this one can finish.
      onPage('storage', ({ key, newValue }: StorageEvent) => {
        if (newValue && key?.startsWith(journalPrefix(name))) notice('journal');
      });
    },
  };
}

function giveUp(transaction: IDBTransaction): void {
  try {
    transaction.abort();
    givenUp.add(transaction);
  } catch {
    // It was committed, and ends by itself.
  }
}

function put(items: IDBObjectStore, key: string, text: StoredText): { result: unknown } {
  const request = text === null ? items.delete(key) : items.put(text, key);
  // Committed explicitly, the write no longer needs this page to stay alive.
  items.transaction.commit();
  return request;
}

function open(name: string): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    if (!globalThis.indexedDB) throw Object.assign(new Error('there is no IndexedDB'), { code: 'unavailable' });
    const request = indexedDB.open(name);
    request.onupgradeneeded = () => ['items', 'writes'].forEach((store) => request.result.createObjectStore(store));
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      request.result.onversionchange = () => request.result.close();
      resolve(request.result);
    };
  });
}
