import type { Journal, PendingWrite } from './driver.js';

interface LocalJournal extends Journal {
  list(): PendingWrite[];
}

/** The start of a journal's keys in `localStorage`. The write's id follows. */
export function journalPrefix(name: string): string {
  return `~cabinet-journal~${name}~`;
}

/** A journal in `localStorage`, the one store that still takes a write while the page is ending. */
export function createJournal(name: string): LocalJournal {
  const prefix = journalPrefix(name);
  return {
    add: (write) => localStorage.setItem(prefix + write.id, JSON.stringify(write)),
    remove: (write) => quietly(() => localStorage.removeItem(prefix + write.id)),
    list: () =>
      (quietly(() => Object.keys(localStorage)) ?? [])
        .filter((key) => key.startsWith(prefix))
        .sort()
        .flatMap((key) => quietly(() => JSON.parse(localStorage.getItem(key) ?? '') as PendingWrite) ?? []),
  };
}

// Denied storage holds no journal, and a mangled note must not hide the others.
function quietly<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
