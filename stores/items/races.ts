import type { StoredText } from '../drivers/driver.js';
import { merge } from './merge.js';
import { copy } from './values.js';

const rememberedTexts = 16;
const rememberedMs = 5000;

/**
 * Tabs see each other's `localStorage` writes a moment late, so one can overwrite what it has not seen. It still gets
 * the notice, and notices come in the order of the writes: one that comes before any notice that replaces our own
 * text was overwritten by us.
 */
export class Races {
  #written?: StoredText;
  #replaced: { text: StoredText; at: number }[] = [];

  wrote(text: StoredText, oldText: StoredText): void {
    if (text === oldText) return;
    this.#written = text;
    this.#remember(oldText);
  }

  /** If this page overwrote `text`: what that replaced, and the texts that its writer may have started from. */
  noticed(text: StoredText, oldText: StoredText, current: StoredText | undefined): StoredText[] | undefined {
    if (oldText === this.#written || text === current) this.#written = undefined;
    this.#remember(oldText);
    return this.#written === undefined ? undefined : this.#replaced.map((replaced) => replaced.text);
  }

  #remember(text: StoredText): void {
    const now = Date.now();
    const recent = this.#replaced.filter(({ at }) => now - at < rememberedMs);
    this.#replaced = [{ text, at: now }, ...recent].slice(0, rememberedTexts);
  }
}

/** `theirs` without the fields that merely repeat an earlier value, which its writer did not know had changed. */
export function onlyNews(theirs: unknown, earlier: unknown[], mine: unknown): unknown {
  return earlier.reduce((news, old) => merge(old, news, copy(mine)), theirs);
}
