import { onAway } from '../drivers/page.js';
import type { Entry } from './entry.js';

/** An item, as the queue sees it. */
export interface Saveable {
  readonly entry: Entry;
  save(): void;
}

/** What the queue needs from its store. */
export interface QueueOwner {
  readonly autoSave: boolean;
  readonly saveDelay: number;
  readonly items: ReadonlyMap<string, Saveable>;
  readonly connections: { entries(): Entry[] };
  onProgress(): void;
}

/** Holds changed items back for `saveDelay`, and lets them go at once when the page may be about to end. */
export class WriteQueue {
  readonly due = new Set<Saveable>();

  #owner: QueueOwner;
  #timer?: ReturnType<typeof setTimeout>;
  #isAway = false;

  constructor(owner: QueueOwner) {
    this.#owner = owner;
    onAway((isAway) => {
      this.#isAway = isAway;
      if (isAway) this.#saveDue();
    });
  }

  add(item: Saveable): void {
    const { autoSave, saveDelay } = this.#owner;
    if (!autoSave || this.due.has(item)) return;
    if (!saveDelay || item.entry.connection.immediate) return this.#save(item);
    this.due.add(item);
    if (this.#isAway) queueMicrotask(() => this.#saveDue());
    else this.#timer ??= setTimeout(() => this.#saveDue(), saveDelay);
    this.#owner.onProgress();
  }

  saveAll(): void {
    this.due.clear();
    for (const item of [...this.#owner.items.values()]) item.save();
    this.#saveDue();
  }

  #saveDue(): void {
    const owner = this.#owner;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#isAway) {
      if (owner.autoSave) for (const item of [...owner.items.values()]) this.#save(item);
      for (const entry of owner.connections.entries()) entry.connection.journal?.hold(entry);
    }
    for (const item of [...this.due]) this.#save(item);
    owner.onProgress();
  }

  /** A busy entry asks again when it is done, so changes made meanwhile become one write. */
  #save(item: Saveable): void {
    const { entry } = item;
    const { journal } = entry.connection;
    this.due.delete(item);
    const isFailing = entry.error?.code === 'driver';
    const mustHold = this.#isAway || (isFailing && journal?.holdsEarly(entry));
    if (!mustHold && (entry.isRunning || isFailing)) return;
    item.save();
    if (mustHold) journal?.hold(entry);
  }
}
