import { refuseAsyncDriver, type DriverName, type Erasers } from '../stores/api.js';
import { cookie } from '../stores/drivers/cookie.js';
import { asDriver, type Driver } from '../stores/drivers/driver.js';
import { eraseAtOnce, type Eraser } from '../stores/drivers/eraser.js';
import type { IndexedDbOptions } from '../stores/drivers/indexeddb.js';
import { createStorage } from '../stores/drivers/memory.js';
import { local, session } from '../stores/drivers/web-storage.js';
import { unknownName } from '../stores/guard.js';

/** Stands in until the indexeddb part is added, and says which part to add. */
const missingIndexedDb: (options?: IndexedDbOptions) => Driver = () => ({
  name: 'indexeddb',
  getItem: refuseAsyncDriver,
  setItem: refuseAsyncDriver,
});

export const drivers = { local, session, memory: createStorage, cookie, indexeddb: missingIndexedDb };

export const erasers: Erasers = {
  local: eraserOf('local'),
  session: eraserOf('session'),
  cookie: eraserOf('cookie'),
  memory: undefined,
};

const named = new Map<DriverName, Driver>();

/** Gives a name its driver and its eraser. Returns whether a stand-in has been handed out under that name. */
export function registerDriver(name: DriverName, create: () => Driver, erase: Eraser): boolean {
  Object.assign(drivers, { [name]: create });
  erasers[name] = erase;
  return named.delete(name);
}

/** A name gives the same driver every time. */
export function resolveDriver(driver: Driver | DriverName): Driver {
  if (typeof driver !== 'string') return asDriver(driver);
  if (!Object.hasOwn(drivers, driver)) throw new TypeError(unknownName('driver', driver, Object.keys(drivers)));
  if (!named.has(driver)) named.set(driver, drivers[driver]());
  return named.get(driver)!;
}

function eraserOf(name: DriverName): Eraser {
  return (firstKey, lastKey) => eraseAtOnce(resolveDriver(name), firstKey, lastKey);
}
