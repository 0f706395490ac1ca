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
    const { state, entry } = item?.ownSettings ? item : declare(key, { from: key, valueDefault: false });
    if (entry.text === undefined && entry.isRunning && !justRead.has(key)) {
      console.error(`[cabinet] $persist read "${key}" before it had loaded. Put its element in x-if="$cabinet.ready".`);
    }
    justRead.add(key);
    queueMicrotask(() => justRead.delete(key));
    return state.isSet ? JSON.stringify(state.value) : null;
  },
  setItem(key, text) {
    if (justRead.delete(key)) return;
    pageItems().setItem(key, text === undefined ? text : JSON.parse(text));
  },
  removeItem: (key) => pageItems().removeItem(key),
};
