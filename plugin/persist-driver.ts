import { readText } from '../stores/items/format.js';
import { readLocal } from '../stores/items/shelf.js';
import { declare, pageItems, pageShelf } from './page.js';

/** What `$persist(…).using(…)` takes. */
export interface PersistDriver {
  getItem(key: string): string | null;
  setItem(key: string, text: string): void;
  removeItem(key: string): void;
}

// $persist writes right after it reads. That first write is its default or what it just read, and is not saved.
const justRead = new Set<string>();

/** Keeps each `$persist` value as an item, which takes over what `$persist` saved on its own. */
export const persistDriver: PersistDriver = {
  getItem(key) {
    const item = pageShelf().items.get(key);
    // $persist never saves bare text, and a default that is no string makes such text count as corrupt.
    const { state, entry, settings } = item?.ownSettings ? item : declare(key, { from: key, valueDefault: false });
    if (!entry.isTried && !justRead.has(key)) {
      console.error(`[cabinet] $persist read "${key}" before it had loaded. Put its element in x-if="$cabinet.ready".`);
    }
    justRead.add(key);
    queueMicrotask(() => justRead.delete(key));
    // An async driver takes the old value over a moment later, and $persist asks only now.
    const { isSet, value } = entry.text === null && entry.isRunning ? readText(settings, key, readLocal(key)) : state;
    return isSet ? JSON.stringify(value) : null;
  },
  setItem(key, text) {
    if (justRead.delete(key)) return;
    pageItems().setItem(key, text === undefined ? text : JSON.parse(text));
  },
  removeItem: (key) => pageItems().removeItem(key),
};
