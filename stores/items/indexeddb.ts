import { eraseFromDatabase } from '../drivers/erasures.js';
import { indexeddb as createDriver } from '../drivers/indexeddb.js';
import { createId } from '../saving/change.js';
import { withAsyncDrivers } from './async-drivers.js';

/** Large and binary values, and counters that are exact across tabs. */
export const indexeddb: typeof createDriver = /* @__PURE__ */ withAsyncDrivers(createDriver);

export function eraseFromIndexedDb(firstKey: string, lastKey: string): Promise<void> {
  return eraseFromDatabase({ id: createId(), key: firstKey, lastKey });
}
