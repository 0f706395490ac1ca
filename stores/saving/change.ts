import type { PendingWrite, StoredText } from '../drivers/driver.js';
import { merge } from '../values/merge.js';
import { constrain } from '../values/rules.js';
import type { ValueSettings } from '../values/settings.js';
import { copy, isContainer } from '../values/values.js';

export type Step = (value: unknown) => unknown;

/** How unsaved changes combine with a value that was stored meanwhile. */
export interface Edit {
  /** The changes themselves, while all of them came from `update` and its kin. */
  steps?: Step[];
  /** The sum of the steps, while each of them only added to a number. A journal keeps this in place of them. */
  amount?: number;
  /** The value was removed, or set before the stored one was known. */
  replaces?: boolean;
}

/** An edit on its way to a driver: the text that it started from and the text that it gave. */
export interface Change extends PendingWrite, Omit<Edit, 'steps'> {
  base: StoredText;
  text: StoredText;
}

let sequence = 0;

export function createChange(key: string, base: StoredText, text: StoredText, edit?: Edit): Change {
  return { id: createId(), key, base, text, amount: edit?.amount, replaces: edit?.replaces };
}

/** Ids sort by age, and differ between tabs. */
export function createId(): string {
  const count = 1e9 + sequence++;
  const random = Math.random().toString(36).slice(1, 8);
  return `${Date.now()}.${count}${random}`;
}

/** The value that `edit`, which turned `base` into `mine`, gives when it starts from `theirs` instead. */
export function rebase(settings: ValueSettings, edit: Edit, base: unknown, mine: unknown, theirs: unknown): unknown {
  const { steps, amount, replaces } = edit;
  const allowed = (produce: () => unknown, otherwise: unknown): unknown => {
    try {
      return constrain(settings, copy(produce()));
    } catch {
      return otherwise;
    }
  };

  if (replaces) return mine;
  if (steps) return steps.reduce<unknown>((value, step) => allowed(() => step(copy(value)), value), theirs);
  if (amount != null && typeof theirs === 'number') return allowed(() => theirs + amount, theirs);
  // Two good values can merge into a bad one, which the next load would throw away.
  return isContainer(mine) ? allowed(() => merge(base, copy(mine), theirs ?? mine), mine) : mine;
}
