import { readAtOnce } from '../stores/api-optional.js';
import { knownItem } from '../stores/api.js';
import { declare, pageItems } from './page.js';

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
    // $persist never saves bare text, and a default that is no string makes such text count as corrupt.
    if (!knownItem(pageItems(), key)?.ownSettings) declare(key, { from: key, valueDefault: false });
    const { value, isLoading } = readAtOnce(pageItems(), key);
    if (isLoading && !justRead.has(key)) {
      console.error(`[cabinet] $persist read "${key}" before it had loaded. Put its element in x-if="$cabinet.ready".`);
    }
    justRead.add(key);
    queueMicrotask(() => justRead.delete(key));
    return value === undefined ? null : JSON.stringify(value);
  },
  setItem(key, text) {
    const isFirstWrite = justRead.delete(key);
    if (isFirstWrite) return;
    pageItems().setItem(key, text === undefined ? text : JSON.parse(text));
  },
  removeItem: (key) => pageItems().removeItem(key),
};
