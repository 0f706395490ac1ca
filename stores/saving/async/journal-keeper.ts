import { andThen, type Awaitable } from '../../awaitable.js';
import type { Journal, StoredText } from '../../drivers/driver.js';
import type { Change } from '../change.js';
import type { Connection } from '../connection.js';
import type { Entry, WriteJournal } from '../entry.js';
import type { Reconciler } from '../reconciler.js';
import type { Write } from '../write.js';

const writesHeldAtOnce = 20;
const holdingIntervalMs = 10_000;

/** Notes a connection's unfinished writes in its driver's journal, and finishes those that other pages left there. */
export class JournalKeeper implements WriteJournal {
  #connection: Connection;
  #journal: Journal;
  #heldIds = new Set<string>();

  constructor(connection: Connection, journal: Journal) {
    this.#connection = connection;
    this.#journal = journal;
  }

  hold(entry: Entry): void {
    for (const { change } of entry.writes) {
      if (this.#heldIds.has(change.id)) continue;
      try {
        this.#journal.add(change);
        this.#heldIds.add(change.id);
      } catch {
        return this.#writeWithoutReading(entry, change);
      }
    }
  }

  release(change: Change): void {
    const wasHeld = this.#heldIds.delete(change.id);
    if (wasHeld) this.#journal.remove(change);
  }

  /** An immediate driver's journal may miss the page's end. In a long outage it gets a note only now and then. */
  holdsEarly({ writes }: Entry): boolean {
    if (!this.#connection.immediate) return false;
    const lastMadeAt = writes.at(-1)?.madeAt ?? 0;
    return writes.length < writesHeldAtOnce || Date.now() - lastMadeAt > holdingIntervalMs;
  }

  recover(): Awaitable<void> {
    return andThen(this.#journal.list() ?? [], (found) => {
      const changes = (found as Change[]).filter((change) => isChange(change) && this.#connection.isOwn(change.key));
      for (const change of changes) if (!this.#heldIds.has(change.id)) this.#finish(change);
    });
  }

  #finish(change: Change): void {
    const { owner } = this.#connection;
    this.#heldIds.add(change.id);
    const { reconciler } = owner.item(change.key.slice(owner.prefix.length));
    this.#connection.entry(change.key).write(recoveredWrite(reconciler, change));
  }

  /** The change is too large for the journal. A write that waits for no read still has a chance to outlive the page. */
  #writeWithoutReading(entry: Entry, change: Change): void {
    const connection = this.#connection;
    const isSafe = !entry.error && entry.text === change.base;
    if (isSafe) connection.attempt(() => connection.adapter.write(entry.key, entry.latest!));
  }
}

function recoveredWrite(reconciler: Reconciler, change: Change): Write {
  const resolve = (current: StoredText): StoredText => {
    // Another page made this change, so this one has yet to read the stored text, even if that is unchanged.
    const theirs = reconciler.read(current);
    reconciler.assertMayReplace(current, change);
    // That page may have been too old for the data, and would have been refused. Its change is dropped.
    const { isSet, version = 0 } = reconciler.peek(change.text);
    if (isSet && reconciler.peek(change.base).version! > version) return current;
    return current === change.base ? change.text : reconciler.textOver(theirs, change, change);
  };
  return { ...reconciler.toWrite(change, change), resolve };
}

function isChange({ id, base, text }: Change): boolean {
  return typeof id === 'string' && [base, text].every((part) => part === null || typeof part === 'string');
}
