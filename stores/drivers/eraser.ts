import type { Awaitable } from '../awaitable.js';
import { adapt } from './adapter.js';
import type { Driver } from './driver.js';

/** Removes the keys from `firstKey` to `lastKey` from one kind of storage, which the page need not be using. */
export type Eraser = (firstKey: string, lastKey: string) => Awaitable<void>;

/** Erases from a synchronous driver that lists its keys. */
export function eraseAtOnce(driver: Driver, firstKey: string, lastKey: string): void {
  try {
    const adapter = adapt(driver);
    // One key is looked up, since listing a full store for each would be slow.
    if (firstKey === lastKey && adapter.read(firstKey) === null) return;
    for (const key of adapter.keys() as string[]) {
      if (key >= firstKey && key <= lastKey) void adapter.write(key, null);
    }
  } catch {
    // Storage that is denied holds nothing.
  }
}
