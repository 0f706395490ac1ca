import { adapt, nameOf, type Adapter } from '../drivers/adapter.js';
import { andThen, isPromise, type Awaitable, type Driver, type Journal } from '../drivers/driver.js';
import { backgroundTimer } from '../drivers/page.js';
import { notePrefix } from '../drivers/prefixes.js';
import type { Change } from './change.js';
import { backOff, Entry, keptSuffix, type Write } from './entry.js';
import { driverFailure, type CabinetError } from './errors.js';

/** What a connection needs from its store. */
export interface ConnectionOwner {
  readonly prefix: string;
  report(error: CabinetError): void;
  /** The set of keys may have changed. */
  announceKeys(): void;
  /** What is loading or saving may have changed. */
  onProgress(): void;
  /** Makes a write from a change that another page left in the journal. */
  recover(change: Change): Write;
}

/** One store's use of one driver: its entries, its key list, its journal and its change notices. */
export class Connection {
  readonly owner: ConnectionOwner;
  readonly adapter: Adapter;
  readonly name: string;
  readonly immediate: boolean;
  readonly entries = new Map<string, Entry>();
  /** Set once storage is denied. From then on the entries live in memory. */
  denial?: CabinetError;
  /** Set while an async driver is being listed. */
  listing?: Promise<void>;
  /** Whether the driver lists its keys async, and under which prefix it last did so. */
  isAsync = false;
  listedPrefix?: string;
  listingFailures = 0;

  #journal?: Journal;
  #held = new Set<string>();

  constructor(owner: ConnectionOwner, driver: Driver) {
    this.owner = owner;
    this.adapter = adapt(driver);
    this.name = nameOf(driver);
    this.immediate = driver.immediate === true;
    if (typeof driver.journal === 'object') this.#journal = driver.journal;
  }

  start(): void {
    this.refresh();
    this.#attempt(() =>
      this.adapter.watch((event, key, text, oldText) => {
        if (event === 'journal') return void this.#recover();
        if (key == null) return this.refresh();
        const entry = this.entries.get(key);
        if (entry || (this.isAsync && this.#isOwn(key))) (entry ?? this.entry(key)).read();
        if (text !== undefined) entry?.notice(text, oldText ?? null);
        if (!entry?.owner) this.owner.announceKeys();
      }),
    );
  }

  /** A new entry has yet to be read, unless an async driver's listing showed it to be empty. */
  entry(key: string): Entry {
    let entry = this.entries.get(key);
    if (!entry) {
      this.entries.set(key, (entry = new Entry(this, key)));
      if (this.listedPrefix !== undefined && key.startsWith(this.listedPrefix)) {
        entry.text = null;
        entry.isTried = true;
      }
    }
    return entry;
  }

  /** The stored keys that belong to this store, with their prefix. */
  keys(): string[] {
    const listed = this.isAsync || this.denial ? undefined : this.#attempt(() => this.adapter.keys());
    const keys = Array.isArray(listed)
      ? listed
      : [...this.entries.values()].filter((entry) => entry.latest !== null).map(({ key }) => key);
    return keys.filter((key) => this.#isOwn(key));
  }

  /** Reads everything again. */
  refresh(): void {
    if (this.denial) return;
    notePrefix(this.owner.prefix);
    const recovery = this.#recover();
    for (const entry of [...this.entries.values()]) entry.read();
    this.#list(recovery);
    this.owner.announceKeys();
  }

  /** A promise only while there is something to wait for. */
  settled(): Awaitable<unknown> {
    return andThen(this.listing, () => {
      const running = [...this.entries.values()].map((entry) => entry.settled()).filter(isPromise);
      return running.length ? Promise.all(running) : undefined;
    });
  }

  /** Puts an entry's unfinished writes where the next page finds them. */
  hold(entry: Entry): void {
    for (const { change } of this.#journal ? entry.writes : []) {
      if (this.#held.has(change.id)) continue;
      try {
        this.#journal!.add(change);
        this.#held.add(change.id);
      } catch {
        // Too large for the journal. A write that waits for no read still has a chance to outlive the page.
        if (!entry.error && entry.text === change.base)
          this.#attempt(() => this.adapter.write(entry.key, entry.latest!));
        return;
      }
    }
  }

  release(change: Change): void {
    if (this.#held.delete(change.id)) this.#journal!.remove(change);
  }

  report(error: CabinetError): void {
    if (this.denial) return;
    if (error.code === 'unavailable') this.denial = error;
    this.owner.report(error);
  }

  /** An async driver's entries are read ahead, so that reading an item can stay synchronous. */
  #list(recovery: Awaitable<void>): void {
    const { prefix } = this.owner;
    const keys = this.#attempt(() => this.adapter.keys(), false);
    if (!isPromise(keys)) return;
    this.isAsync = true;
    const listing = Promise.all([keys, recovery])
      .then(
        ([found]) => {
          if (prefix !== this.owner.prefix) return;
          for (const key of found ?? []) {
            if (this.#isOwn(key) && !this.entries.has(key)) this.entry(key).read();
          }
          this.listedPrefix = prefix;
          this.listingFailures = 0;
        },
        (cause) => {
          const error = driverFailure(prefix, cause);
          this.report(error);
          const delay = backOff(this.listingFailures++);
          if (error.code === 'driver') backgroundTimer(() => this.#list(undefined), delay);
        },
      )
      .then(() => {
        if (this.listing === listing) this.listing = undefined;
        this.owner.announceKeys();
      });
    this.listing = listing;
  }

  #recover(): Awaitable<void> {
    return andThen(this.#journal?.list() ?? [], (found) => {
      const changes = (found as Change[]).filter((change) => isChange(change) && this.#isOwn(change.key));
      for (const change of changes) {
        if (this.#held.has(change.id)) continue;
        this.#held.add(change.id);
        const write = this.owner.recover(change);
        this.entry(change.key).write(write);
      }
    });
  }

  #isOwn(key: unknown): boolean {
    return typeof key === 'string' && key.startsWith(this.owner.prefix) && !key.endsWith(keptSuffix);
  }

  /** Reports what `action` throws, and what its promise rejects with unless the caller handles that. */
  #attempt<Result>(action: () => Result, reportRejection = true): Result | undefined {
    const fail = (cause: unknown): void => this.report(driverFailure(this.owner.prefix, cause));
    try {
      const result = action();
      if (reportRejection && isPromise(result)) result.then(undefined, fail);
      return result;
    } catch (cause) {
      fail(cause);
      return undefined;
    }
  }
}

function isChange({ id, base, text }: Change): boolean {
  return typeof id === 'string' && [base, text].every((part) => part === null || typeof part === 'string');
}
