import { createChannel } from './channel.js';
import { Database, rememberWrite } from './database.js';
import type { PendingWrite } from './driver.js';
import { createJournal } from './journal.js';
import { onAway } from './page.js';

/** The removal of every key from `key` to `lastKey`. */
export interface Erasure extends PendingWrite {
  lastKey: string;
}

export const defaultDatabase = 'cabinet';

const channel = /* @__PURE__ */ createChannel(defaultDatabase);
const idsKey = '~erasures';
const journal = /* @__PURE__ */ createJournal(defaultDatabase);
/** This page's unfinished erasures. They go into the journal only if the page may end first. */
const waiting = new Set<Erasure>();
const runningById = new Map<string, Promise<void>>();
let isWatchingPage = false;

/** Removes keys from the default database, which this page need not use, and does not create it. */
export async function eraseFromDatabase(erasure: Erasure): Promise<void> {
  const notes = journal.list();
  for (const write of notes) {
    const isOutdated = !isErasure(write) && write.key >= erasure.key && write.key <= erasure.lastKey;
    if (isOutdated) journal.remove(write);
  }
  waiting.add(erasure);
  if (!isWatchingPage) onAway(holdWaiting);
  isWatchingPage = true;
  if (globalThis.document?.hidden) hold(erasure);

  const hasDatabase = Database.isInUse(defaultDatabase) || (await exists());
  // A store that connected meanwhile may have finished it.
  if (!waiting.has(erasure)) return;
  const erasures = [...notes.filter(isErasure), erasure];
  if (hasDatabase) await Promise.all(erasures.map(start));
  else erasures.forEach(forget);
}

/** Starts the erasures of this page and of `notes`, ahead of every later read and write. */
export async function finishErasures(notes: PendingWrite[]): Promise<void> {
  await Promise.all([...notes.filter(isErasure), ...waiting].map(start));
}

function start(erasure: Erasure): Promise<void> {
  const running = runningById.get(erasure.id) ?? apply(erasure).finally(() => runningById.delete(erasure.id));
  runningById.set(erasure.id, running);
  return running;
}

async function apply(erasure: Erasure): Promise<void> {
  const erased = await Database.named(defaultDatabase).transact('readwrite', (items, writes) => {
    const outcome = { result: [] as string[] };
    const range = IDBKeyRange.bound(erasure.key, erasure.lastKey);
    const found = items.getAllKeys(range) as IDBRequest<string[]>;
    const applied = writes.get(idsKey) as IDBRequest<string[] | undefined>;
    applied.onsuccess = () => {
      const ids = applied.result ?? [];
      // A second time, it would remove what was saved since.
      if (ids.includes(erasure.id)) return;
      rememberWrite(writes, idsKey, erasure.id, ids);
      items.delete(range);
      outcome.result = found.result;
    };
    return outcome;
  });
  forget(erasure);
  for (const key of erased) channel.tell(key);
}

function holdWaiting(isAway: boolean): void {
  if (isAway) waiting.forEach(hold);
}

function hold(erasure: Erasure): void {
  try {
    journal.add(erasure);
  } catch {
    // Without its note the erasure still goes on, for as long as the page does.
  }
}

function forget(erasure: Erasure): void {
  waiting.delete(erasure);
  journal.remove(erasure);
}

async function exists(): Promise<boolean> {
  try {
    return (await indexedDB.databases()).some(({ name }) => name === defaultDatabase);
  } catch {
    // Where IndexedDB is missing or denied, nothing was saved in it.
    return false;
  }
}

function isErasure(write: PendingWrite): write is Erasure {
  const { key, lastKey } = write as Erasure;
  return typeof key === 'string' && typeof lastKey === 'string' && key <= lastKey;
}
