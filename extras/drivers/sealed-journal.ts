import type { Journal, PendingWrite } from '../../stores/drivers/driver.js';
import type { Cipher } from './cipher.js';

export interface SealedJournal extends Journal {
  /** The latest listing. */
  opening?: Promise<PendingWrite[]>;
}

type Note = PendingWrite & { sealed?: string };

/** A journal whose notes are encrypted. That takes a moment, which a page that is ending may not have. */
export function sealJournal(journal: Journal, cipher: Cipher): SealedJournal {
  const sealing = new Set<string>();
  const contextOf = ({ id, key }: PendingWrite): string => `note ${id} ${key}`;

  const add = async (write: PendingWrite): Promise<void> => {
    sealing.add(write.id);
    const sealed = await cipher.seal(JSON.stringify(write), contextOf(write));
    const note: Note = { id: write.id, key: write.key, sealed };
    if (sealing.delete(write.id)) journal.add(note);
  };

  // A note that does not open stays, for the page that has its secret.
  const open = async (note: Note): Promise<PendingWrite[]> => {
    const text = note.sealed && (await cipher.open(note.sealed, contextOf(note)).catch(() => undefined));
    return text ? [JSON.parse(text) as PendingWrite] : [];
  };

  const openAll = async (): Promise<PendingWrite[]> => (await Promise.all((await journal.list()).map(open))).flat();

  return {
    // Without its note a write still goes on, and its own failures are reported.
    add: (write) => void add(write).catch(() => sealing.delete(write.id)),
    remove(write) {
      sealing.delete(write.id);
      journal.remove({ id: write.id, key: write.key });
    },
    list() {
      return (this.opening = openAll());
    },
  };
}
