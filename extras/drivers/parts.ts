import type { Adapter } from '../../stores/drivers/adapter.js';
import type { Driver, Journal } from '../../stores/drivers/driver.js';
import { adaptAny } from '../../stores/drivers/unstorage.js';
import type { FailureCode } from '../../stores/values/errors.js';

/** What a driver that wraps another may use of it. */
export interface Wrapped extends Adapter {
  canList: boolean;
  journal?: Journal;
}

/** Optional members are checked by type, since a native Storage shows its entries as properties. */
export function wrap(wrapper: string, driver: Driver): Wrapped {
  const has = (method: string): boolean => typeof Reflect.get(Object(driver) as object, method) === 'function';
  if (!has('getItem') || !has('setItem')) {
    throw new TypeError(`${wrapper}() takes a driver itself, not its name: localStorage or indexeddb(), for example.`);
  }
  return {
    ...adaptAny(driver),
    canList: ['keys', 'getKeys', 'key'].some(has),
    journal: typeof driver.journal === 'object' ? driver.journal : undefined,
  };
}

/** An error that a store reports under `code`. Only `driver` is retried. */
export function failure(code: FailureCode, message: string, remedy?: string): Error {
  return Object.assign(new Error(message), { code, remedy });
}

/** For a write that does not come from a store. */
export function writeId(): string {
  return `${Date.now()}${Math.random()}`;
}

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}
