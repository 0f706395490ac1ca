import { withAsyncDrivers } from './async-drivers.js';
import { Items as SyncItems } from './items.js';

/** Named values with rules, saved through any driver. */
export const Items: typeof SyncItems = /* @__PURE__ */ withAsyncDrivers(SyncItems);
export type Items<Values extends object = Record<string, unknown>> = SyncItems<Values>;
