// What `alpine-cabinet/stores` exports. Using either switches the async layer on.
import { indexeddb as createDriver } from '../drivers/indexeddb.js';
import { withAsyncDrivers } from './async-drivers.js';
import { Items as SyncItems } from './items.js';

/** Named values with rules, saved through any driver. */
export const Items: typeof SyncItems = /* @__PURE__ */ withAsyncDrivers(SyncItems);
export type Items<Values extends object = Record<string, unknown>> = SyncItems<Values>;

/** Large and binary values, and counters that are exact across tabs. */
export const indexeddb: typeof createDriver = /* @__PURE__ */ withAsyncDrivers(createDriver);
