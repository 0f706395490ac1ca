import { andThen, isPromise, type Awaitable } from '../../stores/awaitable.js';
import type { Adapter } from '../../stores/drivers/adapter.js';
import type { StoredText } from '../../stores/drivers/driver.js';
import { writeId } from './parts.js';

/** An entry's new weight, `null` once it is gone, or `undefined` if it was only used. */
type Note = number | null | undefined;

/** A cache's entries and their weights, least recently used first. It is stored beside them, as one more entry. */
export class Ledger {
  readonly key: string;

  #storage: Adapter;
  #notes = new Map<string, { note: Note }>();

  constructor(storage: Adapter, name: string) {
    this.#storage = storage;
    this.key = `~cabinet-lru~${name}`;
  }

  note(key: string, note?: Note): void {
    const earlier = this.#notes.get(key)?.note;
    this.#notes.delete(key);
    this.#notes.set(key, { note: note === undefined ? earlier : note });
  }

  /** Stores the notes, and gives the weights by key. */
  save(): Awaitable<Map<string, number>> {
    const notes = [...this.#notes];
    const change = (current: StoredText): StoredText => {
      const weights = parse(current);
      for (const [key, { note = weights.get(key) }] of notes) {
        weights.delete(key);
        if (note != null) weights.set(key, note);
      }
      return weights.size ? JSON.stringify([...weights]) : null;
    };
    return andThen(this.#storage.update(this.key, change, writeId()), (text) => {
      for (const [key, saved] of notes) if (this.#notes.get(key) === saved) this.#notes.delete(key);
      return parse(text);
    });
  }
}

/** For upkeep, which must not fail the read or write that set it off. What is left undone is done the next time. */
export function regardless(task: () => Awaitable<unknown>): Awaitable<unknown> {
  try {
    const result = task();
    return isPromise(result) ? result.then(undefined, () => undefined) : result;
  } catch {
    return undefined;
  }
}

// A damaged ledger names nothing to drop. Entries join the new one as they are written.
function parse(text: StoredText): Map<string, number> {
  try {
    const rows = JSON.parse(text ?? '[]') as [string, number][];
    return new Map(rows.filter(([key, weight]) => typeof key === 'string' && typeof weight === 'number'));
  } catch {
    return new Map();
  }
}
