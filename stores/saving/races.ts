import type { StoredText } from '../drivers/driver.js';
import { merge } from '../values/merge.js';
import { copy } from '../values/values.js';

const rememberedMs = 5000;

/**
 * Tabs see each other's `localStorage` writes a moment late, so one can overwrite what it has not seen. It still gets
 * the notice, and notices come in the order of the writes: one that comes before any notice that replaces our own
 * text was overwritten by us.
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
    // Fewer of a large value, for memory's sake.
    this.#replaced = [...recent, { text, at: now }].slice((text?.length ?? 0) > 100_000 ? -8 : -64);
  }
}

/** Of each field on which two values differ, the one that turned up later in `earlier`, which is oldest first. */
export function newest(mine: unknown, theirs: unknown, earlier: unknown[]): unknown {
  for (const old of earlier) {
    [mine, theirs] = [merge(old, copy(mine), copy(theirs)), merge(old, copy(theirs), copy(mine))];
  }
  return mine;
}
