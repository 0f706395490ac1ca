import type { StoredText } from '../drivers/driver.js';
import { rebase, type Change, type Edit } from './change.js';
import { same } from './codec.js';
import type { Write } from './entry.js';
import type { CabinetError } from './errors.js';
import { readText, writeText, type Reading } from './format.js';
import { newest } from './races.js';
import type { ItemSettings } from './settings.js';
import { isContainer } from './values.js';

/** Decides, under one item's settings, what comes of this page's changes meeting a stored text. */
export class Reconciler {
  settings: ItemSettings = {};

  #key: string;
  #report: (error: CabinetError) => void;
  #damaged?: { text: StoredText; reading: Reading };

  constructor(key: string, report: (error: CabinetError) => void) {
    this.#key = key;
    this.#report = report;
  }

  /** Reports a damaged text once. */
  read(text: StoredText): Reading {
    const reading = readText(this.settings, this.#key, text);
    const isKnown = this.#damaged?.text === text;
    if (reading.error || isKnown) this.#damaged = reading.error && { text, reading };
    if (reading.error && !isKnown) this.#report(reading.error);
    return reading;
  }

  write(state: Reading): StoredText {
    return writeText(this.settings, this.#key, state);
  }

  /** Why `text` could not be used, if that is so. */
  errorOf(text: StoredText | undefined): CabinetError | undefined {
    return this.#damaged?.text === text ? this.#damaged?.reading.error : undefined;
  }

  /** `mine`, which `edit` made from the text `base`, laid over `theirs`. */
  combine(edit: Edit, base: StoredText, mine: Reading, theirs: Reading): Reading {
    if (!mine.isSet || (theirs.error && !theirs.isSet)) return mine;
    const before = readText(this.settings, this.#key, base).value;
    return {
      ...mine,
      version: theirs.version ?? mine.version,
      value: rebase(this.settings, edit, before, mine.value, theirs.value),
    };
  }

  toWrite(change: Change, edit: Edit = change): Write {
    const isRecovered = edit === change;
    return {
      change,
      isDamaged: (current) => !!this.errorOf(current),
      resolve: (current) => {
        const isUnchanged = current === change.base;
        // This page has read the base of its own writes, but not of those that another left behind.
        const theirs = isUnchanged && !isRecovered ? undefined : this.read(current);
        const mine = (): Reading => readText(this.settings, this.#key, change.text);
        // An old page that is still open must not undo what a newer one saved. Removing it is allowed.
        const error = this.errorOf(current);
        if (error && this.#damaged?.reading.isNewer && mine().isSet) throw error;
        if (!theirs) return change.text;
        const own = mine();
        // Nor may a newer page finish such a write for it.
        if (isRecovered && own.isSet && readText(this.settings, this.#key, change.base).version! > (own.version ?? 0)) {
          return current;
        }
        return own.isSet && !isUnchanged && !edit.replaces
          ? this.write(this.combine(edit, change.base, own, theirs))
          : change.text;
      },
    };
  }

  /** `mine` with the fields that another tab changed in `text`, if it lacks any. */
  repair(mine: Reading, text: StoredText, earlier: StoredText[]): Reading | undefined {
    const read = (stored: StoredText): Reading => readText(this.settings, this.#key, stored);
    const theirs = read(text);
    if (!theirs.isSet || !isContainer(mine.value)) return undefined;
    const value = newest(
      mine.value,
      theirs.value,
      earlier.map((old) => read(old).value),
    );
    // Merging over an unchanged value takes the other whole, and falls back to this one if that is not valid.
    const repaired = { ...mine, value: rebase(this.settings, {}, mine.value, mine.value, value) };
    return same(repaired.value, mine.value) ? undefined : repaired;
  }
}
