import type { Awaitable } from '../awaitable.js';
import type { StoredText } from '../values/codec.js';

export type { StoredText };

/** `key` is missing when anything may have changed. Web storage also tells the new and the old text. */
export type DriverNotice = (event: string, key?: string | null, text?: StoredText, oldText?: StoredText) => void;

/** A write that has not reached its driver yet. It survives `JSON.stringify`. */
export interface PendingWrite {
  id: string;
  key: string;
}

/** Keeps unfinished writes where the next page finds them. */
export interface Journal {
  add(write: PendingWrite): void;
  remove(write: PendingWrite): void;
  list(): Awaitable<PendingWrite[]>;
}

/**
 * Somewhere to keep text by key, sync or async. To be reported as other than a passing `driver` failure, an error
 * carries one of the failure codes as its `code`, and may carry advice of its own as `remedy`.
 */
export interface Driver {
  getItem(key: string): unknown;
  setItem(key: string, text: string): unknown;
  removeItem?(key: string): unknown;
  /** Lists the keys. `getKeys()`, or `key(index)` with `length`, serve as well. */
  keys?(): Awaitable<Iterable<string>>;
  /** Tells of changes made elsewhere. */
  watch?(notice: DriverNotice): unknown;
  /** Reads and writes in one step, at most once for each `id`, and resolves with what is then stored. */
  updateItem?(key: string, change: (current: StoredText) => StoredText, id: string): Awaitable<StoredText>;
  /** Hears of each use of an item, which a store serves from memory. For caches. */
  touch?(key: string, weight?: number): void;
  journal?: Journal;
  /** Write at once, whatever `saveDelay` says. */
  immediate?: boolean;
  /** Shown in messages and change events. */
  name?: string;
}

export function asDriver(given: Driver | string): Driver {
  const driver = given as Driver | null;
  if (typeof driver?.getItem === 'function' && typeof driver.setItem === 'function') return driver;
  throw new TypeError('A driver is an object with getItem and setItem, such as cookie(). Names work in the page only.');
}
