import { andThen } from '../stores/drivers/driver.js';
import type { Connection } from '../stores/items/connection.js';
import { keptSuffix } from '../stores/items/entry.js';
import { driverFailure } from '../stores/items/errors.js';
import type { Shelf } from '../stores/items/shelf.js';
import { observe } from '../stores/signals.js';
import { eraseElsewhere } from './erase.js';
import { settings } from './page.js';

/** The UTF-8 bytes of each saved item's text. */
export function usage(shelf: Shelf): Record<string, number> {
  observe(shelf.queue);
  const saved = shelf.all().filter((item) => item.entry.latest && item.settings.persist !== false);
  return Object.fromEntries(saved.map(({ key, entry }) => [key, new TextEncoder().encode(entry.latest!).length]));
}

/** Also removes what `clear` leaves: side keys, unreadable entries, and keys on other drivers. */
export async function clearAll(shelf: Shelf): Promise<void> {
  // The scope may change before an async driver is done, as when signing out.
  const { prefix } = shelf;
  // Without a prefix our keys cannot be told from others. A kiosk touches no storage.
  const erasing = prefix && settings.persist !== false && eraseElsewhere(shelf, prefix, `${prefix}\uffff`);
  shelf.clear();
  const sweeps = [...shelf.connections.values()].map(async (connection) => {
    try {
      // With a sync driver all this is done before the call returns, so a reload may follow at once.
      await andThen(connection.settled(), () => sweep(prefix, connection));
    } catch (cause) {
      connection.report(driverFailure(prefix, cause));
    }
  });
  await Promise.all([erasing, ...sweeps]);
  await shelf.settled();
}

function sweep(prefix: string, connection: Connection): unknown {
  const { adapter, entries } = connection;
  const known = [...entries.keys()].flatMap((key) => [key, key + keptSuffix]);
  if (connection.denial) return undefined;
  return andThen((prefix && adapter.keys()) || known, (keys) => {
    // An item's readable entry was either removed just now, or has been set since.
    const leftovers = keys.filter(
      (key) => key.startsWith(prefix) && !(entries.get(key)?.owner && entries.get(key)!.text !== undefined),
    );
    return Promise.all(leftovers.map(async (key) => andThen(adapter.write(key, null), () => entries.get(key)?.read())));
  });
}
