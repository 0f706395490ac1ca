import { andThen, isPromise, type Awaitable } from '../awaitable.js';
import { adapt, nameOf, type Adapter } from '../drivers/adapter.js';
import type { Driver, StoredText } from '../drivers/driver.js';
import { notePrefix } from '../drivers/prefixes.js';
import { driverFailure, type CabinetError } from '../values/errors.js';
import { Entry, type EntryConnection, type WriteJournal } from './entry.js';
import type { Reconciler } from './reconciler.js';
import { keptSuffix } from './stored-key.js';
import { syncOnly } from './sync-only.js';

/** What a connection needs from its store. */
export interface ConnectionOwner {
  readonly prefix: string;
  report(error: CabinetError): void;
  /** The set of keys may have changed. */
  announceKeys(): void;
  /** What is loading or saving may have changed. */
  onProgress(): void;
  item(key: string): { reconciler: Reconciler };
}

/** How far an async driver has come with listing its keys. */
export interface ListingProgress {
  /** Set while the driver is being asked. */
  readonly pending?: Promise<void>;
  /** Whether the keys under the store's prefix are known. */
  readonly isComplete: boolean;
  readonly hasFailed: boolean;
}

/** One store's use of one synchronous driver: its entries, its keys and its change notices. */
export class Connection implements EntryConnection {
  readonly owner: ConnectionOwner;
  readonly adapter: Adapter;
  readonly name: string;
  readonly immediate: boolean;
  readonly entries = new Map<string, Entry>();
  denial?: CabinetError;
  /** Only the async layer sets these two. */
  journal?: WriteJournal;
  listing?: ListingProgress;

  constructor(owner: ConnectionOwner, driver: Driver, adapter: Adapter = syncOnly(adapt(driver))) {
    this.owner = owner;
    this.adapter = adapter;
    this.name = nameOf(driver);
    this.immediate = driver.immediate === true;
  }

  start(): void {
    this.refresh();
    this.attempt(() => this.adapter.watch((...notice) => this.hear(...notice)));
  }

  entry(key: string): Entry {
    if (!this.entries.has(key)) this.entries.set(key, this.createEntry(key));
    return this.entries.get(key)!;
  }

  /** The stored keys that belong to this store, with their prefix. */
  keys(): string[] {
    const listed = this.listing || this.denial ? undefined : this.attempt(() => this.adapter.keys());
    const keys = Array.isArray(listed) ? listed : this.#knownKeys();
    return keys.filter((key) => this.isOwn(key));
  }

  /** Reads everything again. */
  refresh(): void {
    if (this.denial) return;
    notePrefix(this.owner.prefix);
    this.readAll();
    this.owner.announceKeys();
  }

  /** A promise only while there is something to wait for. */
  settled(): Awaitable<unknown> {
    return andThen(this.listing?.pending, () => {
      const running = [...this.entries.values()].map((entry) => entry.settled()).filter(isPromise);
      return running.length ? Promise.all(running) : undefined;
    });
  }

  report(error: CabinetError): void {
    if (this.denial) return;
    if (error.code === 'unavailable') this.denial = error;
    this.owner.report(error);
  }

  isOwn(key: unknown): boolean {
    return typeof key === 'string' && key.startsWith(this.owner.prefix) && !key.endsWith(keptSuffix);
  }

  /** Reports what `action` throws or rejects with. */
  attempt<Result>(action: () => Result): Result | undefined {
    try {
      const result = action();
      if (isPromise(result)) result.then(undefined, (cause) => this.fail(cause));
      return result;
    } catch (cause) {
      this.fail(cause);
      return undefined;
    }
  }

  /** Reports a failure that concerns no single item. */
  fail(cause: unknown): void {
    this.report(driverFailure(this.owner.prefix, cause));
  }

  protected createEntry(key: string): Entry {
    return new Entry(this, key);
  }

  protected readAll(): void {
    for (const entry of [...this.entries.values()]) entry.read();
  }

  protected hear(_event: string, key?: string | null, text?: StoredText, oldText: StoredText = null): void {
    if (key == null) return this.refresh();
    const entry = this.entries.get(key);
    entry?.read();
    if (text !== undefined) entry?.notice(text, oldText);
    if (!entry?.owner) this.owner.announceKeys();
  }

  #knownKeys(): string[] {
    return [...this.entries.values()].filter((entry) => entry.latest !== null).map(({ key }) => key);
  }
}
