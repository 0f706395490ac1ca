import { adapt } from '../stores/drivers/adapter.js';
import { eraseFromDatabase } from '../stores/drivers/erasures.js';
import { createChange } from '../stores/items/change.js';
import { driverFailure } from '../stores/items/errors.js';
import type { Shelf } from '../stores/items/shelf.js';
import { drivers, resolveDriver } from './drivers.js';

/**
 * Removes the keys from `firstKey` to `lastKey` on every built-in driver, since another page may have put them on any.
 * Drivers that `spared` names, as "encrypted local" does, are left to their own rules.
 */
export function eraseElsewhere(shelf: Shelf, firstKey: string, lastKey: string, spared = ''): Promise<void> {
  const isErased = (key: string): boolean => key >= firstKey && key <= lastKey;
  const sparedNames = spared.split(' ');

  for (const name of ['local', 'session', 'cookie'] as const) {
    if (sparedNames.includes(name)) continue;
    try {
      const adapter = adapt(resolveDriver(name));
      // One key is looked up, since listing a full store for each would be slow.
      const isAbsent = firstKey === lastKey && adapter.read(firstKey) === null;
      const keys = isAbsent ? [] : (adapter.keys() as string[]).filter(isErased);
      for (const key of keys) void adapter.write(key, null);
    } catch {
      // Storage that is denied holds nothing.
    }
  }

  const { id } = createChange(firstKey, null, null);
  const erasing = sparedNames.includes('indexeddb') ? undefined : eraseFromDatabase({ id, key: firstKey, lastKey });
  const erased = Promise.resolve(erasing).catch((cause) => shelf.report(driverFailure(firstKey, cause)));
  shelf.waitAtFlush(erased);

  // What this page has read ahead, or is still writing for an earlier page, must not come back.
  for (const entry of shelf.entries()) {
    if (entry.owner || !isErased(entry.key) || !Object.hasOwn(drivers, entry.connection.name)) continue;
    entry.write({ change: createChange(entry.key, null, null, { replaces: true }), resolve: () => null });
  }
  return erased;
}
