import { cookie } from '../stores/drivers/cookie.js';
import type { Driver } from '../stores/drivers/driver.js';
import { indexeddb } from '../stores/drivers/indexeddb.js';
import { createStorage } from '../stores/drivers/memory.js';
import { local, session } from '../stores/drivers/web-storage.js';
import { unknownName } from '../stores/guard.js';
import type { DriverName } from '../stores/items/settings.js';
import { asDriver } from '../stores/items/shelf.js';

export const drivers = { local, session, memory: createStorage, cookie, indexeddb };

const named: Partial<Record<DriverName, Driver>> = {};

/** A name gives the same driver every time. */
export function resolveDriver(driver: Driver | DriverName): Driver {
  if (typeof driver !== 'string') return asDriver(driver);
  if (!Object.hasOwn(drivers, driver)) throw new TypeError(unknownName('driver', driver, Object.keys(drivers)));
  return (named[driver] ??= drivers[driver]());
}
