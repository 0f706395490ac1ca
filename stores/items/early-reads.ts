import type { CabinetError } from '../values/errors.js';
import { merge } from '../values/merge.js';
import { copy, isContainer } from '../values/values.js';
import type { ItemHandle } from './handle.js';
import type { EarlyReads } from './properties.js';

let justRead: ItemHandle | undefined;

/**
 * `$items.coins++` and `$items.cart = [...$items.cart, row]` are a read and then a write. Before an async driver has
 * loaded they start from the default, so as plain writes they would replace what is saved. They are replayed instead.
 */
export const earlyReadWatcher: EarlyReads = {
  note(item) {
    const isEarly = item.phase === 'loading';
    if (isEarly && !justRead) queueMicrotask(forget);
    justRead = isEarly ? item : undefined;
  },
  forget,
  set(item, value) {
    const isDerived = justRead === item && item.phase === 'loading';
    forget();
    return isDerived ? setAsChange(item, value) : item.set(value);
  },
};

function forget(): void {
  justRead = undefined;
}

function setAsChange(item: ItemHandle, value: unknown): CabinetError | undefined {
  const before = copy(item.state.value);
  if (typeof before === 'number' && typeof value === 'number') {
    return item.set(value, (saved) => (typeof saved === 'number' ? saved + value - before : value));
  }
  if (!isContainer(value)) return item.set(value);
  // The replay needs a copy, which later edits cannot reach. Copying is safe only once the value has been accepted.
  let after: unknown;
  const refusal = item.set(value, (saved) => merge(before, copy(after), saved ?? before));
  if (!refusal) after = copy(value);
  return refusal;
}
