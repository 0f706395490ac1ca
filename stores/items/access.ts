import type { CabinetError } from '../values/errors.js';
import type { ItemHandle } from './handle.js';
import type { Items } from './items.js';
import { shelfOf } from './shelf.js';

/** The item `key`, which is loaded if need be. */
export function itemOf(items: Items, key: string): ItemHandle {
  return shelfOf(items).item(key);
}

/** The item `key`, if it has been declared or used. */
export function knownItem(items: Items, key: string): ItemHandle | undefined {
  return shelfOf(items).items.get(key);
}

/** Whether the driver has yet to answer a read or write of the item. */
export function isBusy(items: Items, key: string): boolean {
  return shelfOf(items).item(key).entry.isRunning;
}

/** Logs a failure and passes it to the store's `onPersistError`. */
export function report(items: Items, error: CabinetError): void {
  shelfOf(items).report(error);
}
