import type { StoredText } from '../drivers/driver.js';
import { createChange, type Change } from './change.js';

/** A change that waits its turn at an entry. */
export interface Write {
  change: Change;
  /** When this page's user made it, in milliseconds since 1970. */
  madeAt?: number;
  /** The text to store over `current`. Throws to leave the entry as it is. */
  resolve(current: StoredText): StoredText;
  /** Whether overwriting `current` would lose data that could not be read. */
  isDamaged?(current: StoredText): boolean;
  /** Called when the driver refuses the write for good. */
  undo?(): void;
}

/** A write that stores `text` whatever is there. */
export function outrightWrite(key: string, text: StoredText): Write {
  return { change: createChange(key, null, text, { replaces: true }), resolve: () => text };
}
