import { onPage } from './page.js';

type Work<Result> = (items: IDBObjectStore, writes: IDBObjectStore) => { result: Result };

// Ids of the latest writes to each key, so that one found in the journal is applied only once.
const rememberedWrites = 200;
const givenUp = new WeakSet<IDBTransaction>();

/** One IndexedDB database. A page has one connection to each, so that its transactions run in the order asked for. */
export class Database {
  static #byName = new Map<string, Database>();

  #name: string;
  #connection?: IDBDatabase;
  #opening?: Promise<IDBDatabase>;
  // In WebKit, a transaction left open by a page that is kept for Back blocks the next page for good. So one that
  // still needs this page is given up, and begun again on return. Meanwhile the journal has its write.
  #unfinished = new Set<IDBTransaction>();
  #pageReturn?: Promise<unknown>;

  static named(name: string): Database {
    if (!Database.#byName.has(name)) Database.#byName.set(name, new Database(name));
    return Database.#byName.get(name)!;
  }

  static isInUse(name: string): boolean {
    return Database.#byName.has(name);
  }

  private constructor(name: string) {
    this.#name = name;
    onPage('pagehide', ({ persisted }: PageTransitionEvent) => {
      if (!persisted) return;
      this.#pageReturn = new Promise((resolve) => addEventListener('pageshow', resolve, { once: true }));
      this.#unfinished.forEach(giveUp);
    });
    onPage('pageshow', () => (this.#pageReturn = undefined));
  }

  async transact<Result>(mode: IDBTransactionMode, work: Work<Result>): Promise<Result> {
    let transaction: IDBTransaction;
    try {
      transaction = this.#connection!.transaction(['items', 'writes'], mode);
    } catch {
      // Not opened yet, or closed since by the browser or by another tab's upgrade.
      this.#opening ??= open(this.#name).finally(() => (this.#opening = undefined));
      this.#connection = await this.#opening;
      transaction = this.#connection.transaction(['items', 'writes'], mode);
    }
    const outcome = work(transaction.objectStore('items'), transaction.objectStore('writes'));
    if (mode === 'readonly') transaction.commit();
    if (this.#pageReturn) giveUp(transaction);
    this.#unfinished.add(transaction);
    const isDone = await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(true);
      transaction.onabort = () => (givenUp.has(transaction) ? resolve(false) : reject(transaction.error));
    }).finally(() => this.#unfinished.delete(transaction));
    if (isDone) return outcome.result;
    await this.#pageReturn;
    return this.transact(mode, work);
  }
}

/** Records in `writes` that the write `id` to `key` is done. `earlier` is what was recorded there before. */
export function rememberWrite(writes: IDBObjectStore, key: string, id: string, earlier: string[]): void {
  writes.put([id, ...earlier].slice(0, rememberedWrites), key);
}

function giveUp(transaction: IDBTransaction): void {
  try {
    transaction.abort();
    givenUp.add(transaction);
  } catch {
    // It was committed, and ends by itself.
  }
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
