import type { Eraser } from '../drivers/eraser.js';
import { outrightWrite } from '../saving/write.js';
import { driverFailure } from '../values/errors.js';
import type { Shelf } from './shelf.js';

/** The drivers that go by a name, each with its eraser if it outlasts the page. */
export type Erasers = Record<string, Eraser | undefined>;

/**
 * Removes the keys from `firstKey` to `lastKey` on every named driver, since another page may have put them on any.
 * Drivers that `spared` names, as "encrypted local" does, are left to their own rules.
 */
export function eraseElsewhere(
  shelf: Shelf,
  erasers: Erasers,
  firstKey: string,
  lastKey: string,
  spared = '',
): Promise<void> {
  const sparedNames = spared.split(' ');
  const erasings = Object.entries(erasers)
    .filter(([name]) => !sparedNames.includes(name))
    .map(async ([, erase]) => erase?.(firstKey, lastKey));
  const erased = Promise.all(erasings).then(
    () => {},
    (cause) => shelf.report(driverFailure(firstKey, cause)),
  );
  shelf.waitAtFlush(erased);

  // What this page has read ahead, or is still writing for an earlier page, must not come back.
  for (const entry of shelf.connections.entries()) {
    const isErased = entry.key >= firstKey && entry.key <= lastKey && Object.hasOwn(erasers, entry.connection.name);
    if (isErased && !entry.owner) entry.write(outrightWrite(entry.key, null));
  }
  return erased;
}
