import type { StoredText } from '../drivers/driver.js';
import { merge } from '../values/merge.js';
import { copy } from '../values/values.js';

const rememberedMs = 5000;

/**
 * Tabs see each other's `localStorage` writes a moment late, so this page may overwrite a text that it has not seen.
 * The notice of that text still arrives, and notices come in the order of the writes. So until a notice says that our
 * own text was replaced, every notice is of a text that we overwrote.
 */
export class Races {
  #written?: StoredText;
  #noticed?: StoredText;
  #replaced: { text: StoredText; at: number }[] = [];

  wrote(text: StoredText, oldText: StoredText): void {
    if (text === oldText) return;
    this.#written = text;
    this.remember(oldText);
  }

  /** If this page overwrote `text`: the texts that its writer may have started from, oldest first. */
  noticed(text: StoredText, oldText: StoredText, current: StoredText | undefined): StoredText[] | undefined {
    // Another tab may have written the same text as we did. Ours shows as a gap between two notices.
    const followsOurs = oldText === this.#written && oldText !== this.#noticed;
    this.#noticed = text;
    if (followsOurs || (text === current && text !== this.#written)) this.#written = undefined;
    this.remember(oldText);
    return this.#written === undefined ? undefined : this.#replaced.map((replaced) => replaced.text);
  }

  /** A text that is being replaced, or may be. */
  remember(text: StoredText): void {
    const now = Date.now();
    if (this.#replaced.some((old) => old.text === text && now - old.at < rememberedMs / 2)) return;
    const recent = this.#replaced.filter((old) => now - old.at < rememberedMs);
    // Large texts would fill the memory, so fewer of them are kept.
    const limit = (text?.length ?? 0) > 100_000 ? 8 : 64;
    this.#replaced = [...recent, { text, at: now }].slice(-limit);
  }
}

/** Of each field on which two values differ, the one that turned up later in `earlier`, which is oldest first. */
export function newest(mine: unknown, theirs: unknown, earlier: unknown[]): unknown {
  for (const old of earlier) {
    [mine, theirs] = [merge(old, copy(mine), copy(theirs)), merge(old, copy(theirs), copy(mine))];
  }
  return mine;
}
