import { eraseFromIndexedDb, indexeddb, useAsyncDrivers } from '../stores/api-optional.js';
import { drivers, registerDriver } from './drivers.js';
import { configure, settings } from './page.js';

/** Gives the page the `indexeddb` driver with its erasing, and the layer that every async driver needs. */
export function useIndexedDb(): void {
  if (drivers.indexeddb === indexeddb) return;
  useAsyncDrivers();
  const wasMissed = registerDriver('indexeddb', indexeddb, eraseFromIndexedDb);
  // Items that have waited in memory now move to the real driver.
  if (wasMissed) configure({ storage: settings.storage });
}
