import { readLocal } from '../drivers/web-storage.js';
import { readText } from '../values/format.js';
import type { Items } from './items.js';
import { shelfOf } from './shelf.js';

/** The state of an item with `from`, for a caller that cannot wait; `undefined` stands for no value. */
export function readAtOnce(items: Items, key: string): { value: unknown; isLoading: boolean } {
  const { state, entry, settings } = shelfOf(items).item(key);
  // An async driver takes the foreign value over a moment later, so until then it is read from where it is.
  const isTakingOver = entry.text === null && entry.isRunning;
  const { isSet, value } = isTakingOver ? readText(settings, key, readLocal(key)) : state;
  return { value: isSet ? value : undefined, isLoading: !entry.isTried };
}
