import { countsFromNothing, noteLook, nothingToCountFrom } from '../stores/items/counting.js';
import type { CabinetError } from '../stores/items/errors.js';
import type { Item } from '../stores/items/item.js';
import { merge } from '../stores/items/merge.js';
import { copy, isContainer } from '../stores/items/values.js';

// `$items.coins++` and `$items.cart = [...$items.cart, row]` are a read and then a write. Before an async driver has
// loaded they start from the default, so as plain writes they would replace what is saved.
let justRead: Item | undefined;

export function noteRead(item: Item): void {
  if (item.state.value === undefined) noteLook(item);
  const isBlind = !item.isLoaded;
  if (isBlind && !justRead) queueMicrotask(forgetRead);
  justRead = isBlind ? item : undefined;
}

/** A new mention of `$items` begins another expression. */
export function forgetRead(): void {
  justRead = undefined;
}

/** Sets an item. A value made from a default that was read just now is replayed as that change. */
export function assign(item: Item, value: unknown): CabinetError | undefined {
  const isDerived = justRead === item;
  forgetRead();
  if (item.state.value === undefined && countsFromNothing(item, value)) {
    return nothingToCountFrom(item.key, 'Check its name, and declare it in x-items.');
  }
  if (!isDerived || item.isLoaded) return item.set(value);
  const before = copy(item.state.value);
  if (typeof before === 'number' && typeof value === 'number') {
    return item.set(value, (saved) => (typeof saved === 'number' ? saved + value - before : value));
  }
  if (!isContainer(value)) return item.set(value);
  // Replaying must not see later edits, and a value that cannot be copied is refused before any replay.
  let after: unknown;
  const refusal = item.set(value, (saved) => merge(before, copy(after), saved ?? before));
  if (!refusal) after = copy(value);
  return refusal;
}
