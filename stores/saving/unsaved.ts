import type { StoredText } from '../drivers/driver.js';
import { createChange, type Change, type Edit, type Step } from './change.js';

// With saving switched off, steps would pile up for ever.
const maximumSteps = 100_000;

/**
 * - `clean`: every change has been handed to the driver.
 * - `edited`: changes wait to be saved.
 * - `refused`: the driver turned them down, so they are tried again only when asked, or with the next change.
 */
export type UnsavedStatus = 'clean' | 'edited' | 'refused';

/** One item's unsaved changes, and the stored text that they started from. */
export class Unsaved {
  status: UnsavedStatus = 'clean';
  /** Absent while all is clean. */
  edit?: Edit;
  base: StoredText = null;

  /** Several waiting writes may be refused in a row. Only the first started from a text that was really stored. */
  #firstRefused?: Change;

  /** Makes sure that there is something to save. `edit` counts only if there was nothing. */
  open(edit: Edit): void {
    if (!this.edit) this.restart(edit);
  }

  restart(edit?: Edit): void {
    this.edit = edit;
    this.status = edit ? 'edited' : 'clean';
  }

  /** Notes a change. `step` can make it again, and `amount` is what it added if it only counted. */
  add(step?: Step, amount?: number): Edit {
    this.edit ??= step ? { steps: [], amount: 0 } : {};
    this.status = 'edited';
    const { edit } = this;
    if (!edit.steps) return edit;
    if (step) edit.steps.push(step);
    const canReplay = step && edit.steps.length < maximumSteps;
    if (!canReplay) edit.steps = undefined;
    const isCount = canReplay && amount !== undefined && edit.amount !== undefined;
    edit.amount = isCount ? edit.amount! + amount : undefined;
    return edit;
  }

  /** Turns the changes, which gave `text`, into one that an entry can take. */
  close(key: string, text: StoredText): Change {
    const change = createChange(key, this.base, text, this.edit);
    this.base = text;
    this.restart();
    return change;
  }

  /** Takes back a change that the driver has refused. */
  reopen(change: Change, edit: Edit): void {
    this.#firstRefused ??= change;
    this.base = this.#firstRefused.base;
    this.edit = this.edit ? { replaces: edit.replaces || this.edit.replaces } : edit;
    this.status = 'refused';
  }

  /** Storage is known to hold `text`. */
  startFrom(text: StoredText): void {
    this.base = text;
    this.#firstRefused = undefined;
  }
}
