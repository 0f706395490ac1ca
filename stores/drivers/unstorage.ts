import { andThen } from '../awaitable.js';
import { adapt, type Adapter, type ForeignDriver } from './adapter.js';

/** Like `adapt`, and also for unstorage, which parses what `getItem` returns and takes some marks in a key as a path. */
export function adaptAny(driver: ForeignDriver): Adapter {
  const plain = adapt(driver);
  if (typeof driver.getKeys !== 'function' || typeof driver.getItemRaw !== 'function') return plain;
  return adapt({
    getItem: (key) => driver.getItemRaw!(escapeKey(key)),
    setItem: (key, text) => plain.write(escapeKey(key), text),
    removeItem: (key) => plain.write(escapeKey(key), null),
    keys: () => andThen(plain.keys()!, (keys) => keys.map(unescapeKey)),
    watch: (notice) => plain.watch((event, key) => notice(event, key && unescapeKey(key))),
    updateItem: driver.updateItem?.bind(driver),
    touch: plain.touch,
  });
}

function escapeKey(key: string): string {
  return key.replace(/[:/\\?$=]/g, (mark) => `=${mark.charCodeAt(0).toString(16)}`);
}

function unescapeKey(key: string): string {
  return key.replace(/=(\w\w)/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
