import { andThen, type Awaitable } from '../awaitable.js';
import type { Adapter } from '../drivers/adapter.js';
import type { StoredText } from '../drivers/driver.js';
import { createChange } from './change.js';
import { Races } from './races.js';
import type { Write } from './write.js';

/** Follows a key in the name of the side key that keeps its unreadable text. */
export const keptSuffix = '~kept';

/** One key in storage: how a single read or write of it goes. */
export class StoredKey {
  readonly key: string;
  readonly writes: Write[] = [];
  /** The last known text; `undefined` until it has been read. */
  text?: StoredText;
  /** Gives a text to take over if the key is empty. */
  inherit?: () => Awaitable<StoredText>;

  protected readonly races?: Races;

  #adapter: Adapter;
  /** The unreadable text that has been copied to the side key. */
  #kept?: StoredText;

  constructor(adapter: Adapter, key: string) {
    this.#adapter = adapter;
    this.key = key;
    if (adapter.isRacy) this.races = new Races();
  }

  /** What the key will hold once its writes are done, as far as this page knows. */
  get latest(): StoredText | undefined {
    return this.writes.length ? this.writes.at(-1)!.change.text : this.text;
  }

  protected load(inherited: StoredText): Awaitable<StoredText> {
    return andThen(this.#adapter.read(this.key), (text) => {
      if (text !== null || inherited === null) this.inherit = undefined;
      else this.writes.push({ change: createChange(this.key, null, inherited), resolve: (current) => current });
      return text ?? inherited;
    });
  }

  /** Always reads first, so that a write neither follows a failed read nor overlooks another tab's change. */
  protected store(write: Write, inherited: StoredText): Awaitable<StoredText> {
    let refusal: unknown;
    let damaged: StoredText = null;

    // A driver may call this inside a transaction, where a throw would be lost.
    const decide = (current: StoredText): StoredText => {
      this.text = current ?? inherited;
      try {
        const next = write.resolve(this.text);
        const wouldLoseData = next !== current && current !== this.#kept && write.isDamaged?.(current);
        if (!wouldLoseData) return next;
        damaged = current;
      } catch (cause) {
        refusal = cause;
      }
      return current;
    };

    return andThen(this.#adapter.update(this.key, decide, write.change.id), (text) => {
      if (refusal) throw refusal as Error;
      if (damaged !== null) return andThen(this.#keep(damaged), () => this.store(write, inherited));
      this.inherit = undefined;
      this.races?.wrote(text, this.text ?? null);
      return text;
    });
  }

  #keep(damaged: string): Awaitable<void> {
    return andThen(this.#adapter.write(this.key + keptSuffix, damaged), () => {
      this.#kept = damaged;
    });
  }
}
