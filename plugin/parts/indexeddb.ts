import { eraseFromIndexedDb, indexeddb, useAsyncDrivers } from '../../stores/api-optional.js';
import { registerDriver } from '../drivers.js';
import type { Part } from '../part.js';
import { configure, settings } from '../settings.js';
import { storePart } from './store.js';

/** The `indexeddb` driver with its erasing, and the layer that every async driver needs. */
export const indexeddbPart: Part = {
  needs: [storePart],
  start() {
    useAsyncDrivers();
    const wasMissed = registerDriver('indexeddb', indexeddb, eraseFromIndexedDb);
    // Items that have waited in memory now move to the real driver.
    if (wasMissed) configure({ storage: settings.storage });
  },
};
