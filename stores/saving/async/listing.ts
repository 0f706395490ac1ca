import { isPromise, type Awaitable } from '../../awaitable.js';
import { driverFailure, type CabinetError } from '../../values/errors.js';
import type { Connection, ListingProgress } from '../connection.js';
import { Retry } from '../retry.js';

/** Lists an async driver's keys and reads their entries ahead, so that reading an item can stay synchronous. */
export class Listing implements ListingProgress {
  pending?: Promise<void>;

  #connection: Connection;
  #listedPrefix?: string;
  #retry = new Retry();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  get isComplete(): boolean {
    return this.#listedPrefix === this.#connection.owner.prefix;
  }

  get hasFailed(): boolean {
    return this.#retry.failures > 0;
  }

  /** Whether a finished listing would have shown `key`. */
  covers(key: string): boolean {
    return this.#listedPrefix !== undefined && key.startsWith(this.#listedPrefix);
  }

  /** Does nothing for a driver that answers at once. The listing lasts until `recovery` is done too. */
  start(recovery?: Awaitable<void>): void {
    const { owner } = this.#connection;
    const { prefix } = owner;
    const keys = this.#askForKeys();
    if (!isPromise(keys)) return;
    this.#connection.listing = this;
    const pending = Promise.all([keys, recovery])
      .then(
        ([found]) => this.#readAhead(prefix, found ?? []),
        (cause) => this.#fail(driverFailure(prefix, cause)),
      )
      .then(() => {
        if (this.pending === pending) this.pending = undefined;
        owner.announceKeys();
      });
    this.pending = pending;
  }

  #askForKeys(): Awaitable<string[] | undefined> {
    try {
      return this.#connection.adapter.keys();
    } catch (cause) {
      this.#connection.fail(cause);
      return undefined;
    }
  }

  #readAhead(prefix: string, keys: string[]): void {
    const connection = this.#connection;
    // The scope may have changed while the driver was being asked.
    if (prefix !== connection.owner.prefix) return;
    for (const key of keys) {
      if (connection.isOwn(key) && !connection.entries.has(key)) connection.entry(key).read();
    }
    this.#listedPrefix = prefix;
    this.#retry.failures = 0;
  }

  #fail(error: CabinetError): void {
    this.#connection.report(error);
    if (error.code === 'driver') this.#retry.start(() => this.start());
    else this.#retry.failures++;
  }
}
