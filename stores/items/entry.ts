import { andThen, isPromise, type Awaitable, type StoredText } from '../drivers/driver.js';
import { backgroundTimer } from '../drivers/page.js';
import { createChange, type Change } from './change.js';
import type { Connection } from './connection.js';
import { driverFailure, type CabinetError } from './errors.js';
import { Races } from './races.js';

export const keptSuffix = '~kept';

export function backOff(failures: number): number {
  return Math.min(250 * 2 ** failures, 30_000);
}

export interface Write {
  change: Change;
  /** The text to store over `current`. Throws to leave the entry as it is. */
  resolve(current: StoredText): StoredText;
  /** Whether overwriting `current` would lose data that could not be read. */
  isDamaged?(current: StoredText): boolean;
  /** Called when the driver refuses the write for good. */
  undo?(): void;
}

export interface EntryOwner {
  key: string;
  receive(text: StoredText): void;
  /** This page overwrote `text` unseen. `earlier` holds the recent texts, oldest first. */
  repair(text: StoredText, earlier: StoredText[]): void;
}

/** One key on one driver: its last known text, and its writes, which run in order and are retried. */
export class Entry {
  readonly key: string;
  readonly connection: Connection;
  readonly writes: Write[] = [];
  /** `undefined` until it has been read. */
  text?: StoredText;
  /** The failure of the last attempt. */
  error?: CabinetError;
  owner?: EntryOwner;
  /** Gives a text to take over if the entry is empty. */
  inherit?: () => Awaitable<StoredText>;
  isRunning = false;
  /** Whether its first attempt has ended. */
  isTried = false;

  #isStale = false;
  #failures = 0;
  #retry?: ReturnType<typeof setTimeout>;
  #kept?: StoredText;
  #races?: Races;
  #waiting: (() => void)[] = [];

  constructor(connection: Connection, key: string) {
    this.connection = connection;
    this.key = key;
    if (connection.adapter.isRacy) this.#races = new Races();
  }

  /** What the entry will hold once its writes are done, as far as this page knows. */
  get latest(): StoredText | undefined {
    return this.writes.length ? this.writes.at(-1)!.change.text : this.text;
  }

  read(): void {
    this.#isStale = true;
    this.run();
  }

  write(write: Write): void {
    this.writes.push(write);
    if (!this.#retry) this.run();
  }

  /** Another tab stored `text` over `oldText`. */
  notice(text: StoredText, oldText: StoredText): void {
    const earlier = this.#races?.noticed(text, oldText, this.text);
    if (earlier) this.owner?.repair(text, earlier);
  }

  /** Resolves when there is nothing left to do, or an attempt has failed. */
  settled(): Awaitable<void> {
    return this.isRunning ? new Promise((resolve) => this.#waiting.push(resolve)) : undefined;
  }

  /** Does what is waiting, without waiting out a back-off. */
  run(): void {
    // A loop, as an outage can leave more writes waiting than there is room for calls.
    while (!this.isRunning && this.#attempt());
  }

  /** Whether it ended at once, and the next may follow. */
  #attempt(): boolean | undefined {
    clearTimeout(this.#retry);
    this.#retry = undefined;
    const [write] = this.writes;
    if (!write && !this.#isStale) return this.#rest(this.text);

    const succeed = (text: StoredText): boolean => {
      this.isRunning = false;
      this.text = text;
      this.error = this.connection.denial;
      this.#failures = 0;
      if (write) this.#dequeue();
      return true;
    };
    const fail = (cause: unknown): boolean | undefined => {
      this.isRunning = false;
      return this.#fail(driverFailure(this.owner?.key ?? this.key, cause), write);
    };

    this.isRunning = true;
    if (this.text !== undefined) this.#races?.remember(this.text);
    this.#isStale = false;
    let outcome: Awaitable<StoredText>;
    try {
      outcome = andThen(this.inherit?.() ?? null, (inherited) => {
        if (this.connection.denial) return this.#inMemory(write, inherited);
        return write ? this.#store(write, inherited) : this.#load(inherited);
      });
    } catch (cause) {
      return fail(cause);
    }
    if (!isPromise(outcome)) return succeed(outcome);
    this.connection.owner.onProgress();
    void outcome.then(
      (text) => succeed(text) && this.run(),
      (cause) => fail(cause) && this.run(),
    );
    return false;
  }

  #inMemory(write: Write | undefined, inherited: StoredText): StoredText {
    this.inherit = undefined;
    return write ? write.change.text : (this.text ?? inherited);
  }

  #load(inherited: StoredText): Awaitable<StoredText> {
    return andThen(this.connection.adapter.read(this.key), (text) => {
      if (text !== null || inherited === null) this.inherit = undefined;
      else this.writes.push({ change: createChange(this.key, null, inherited), resolve: (current) => current });
      return text ?? inherited;
    });
  }

  /** Always reads first, so that a write neither follows a failed read nor overlooks another tab's change. */
  #store(write: Write, inherited: StoredText): Awaitable<StoredText> {
    const { adapter } = this.connection;
    let refusal: unknown;
    let damaged: StoredText = null;

    const change = (current: StoredText): StoredText => {
      try {
        const next = write.resolve((this.text = current ?? inherited));
        if (next === current || current === this.#kept || !write.isDamaged?.(current)) return next;
        damaged = current;
      } catch (cause) {
        refusal = cause;
      }
      return current;
    };

    return andThen(adapter.update(this.key, change, write.change.id), (text) => {
      if (refusal) throw refusal as Error;
      if (damaged === null) {
        this.inherit = undefined;
        this.#races?.wrote(text, this.text ?? null);
        return text;
      }
      return andThen(adapter.write(this.key + keptSuffix, damaged), () => {
        this.#kept = damaged;
        return this.#store(write, inherited);
      });
    });
  }

  #fail(error: CabinetError, write?: Write): boolean | undefined {
    this.error = error;
    if (error.code === 'driver') {
      this.#isStale = true;
      this.#retry = backgroundTimer(() => this.run(), backOff(this.#failures++));
      this.connection.hold(this);
      this.connection.report(error);
      // Changes that an earlier page left behind are the best that is known until the driver answers.
      return this.#rest(this.writes.length ? this.latest : undefined);
    }
    if (write && error.code !== 'unavailable') {
      this.#dequeue();
      write.undo?.();
    }
    this.#isStale ||= error.code === 'unavailable';
    this.connection.report(error);
    return true;
  }

  #dequeue(): void {
    this.connection.release(this.writes.shift()!.change);
  }

  #rest(text: StoredText | undefined): undefined {
    this.isTried = true;
    for (const resolve of this.#waiting.splice(0)) resolve();
    if (text !== undefined) this.owner?.receive(text);
    this.connection.owner.onProgress();
  }
}
