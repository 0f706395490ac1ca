import { vi } from 'vitest';
import { createStorage, Items } from '../../stores/index.js';

/** An auto-saving store with its errors collected. `reload` opens another on the same storage. */
export function openItems(values, { saved = {}, storage = createStorage(), ...settings } = {}) {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  for (const [key, text] of Object.entries(saved)) storage.setItem(key, text);
  const errors = [];
  const reload = (nextValues = values) =>
    new Items({
      autoSave: true,
      storage,
      values: nextValues,
      onPersistError: (error) => errors.push(error),
      ...settings,
    });
  return { items: reload(), storage, errors, reload, codes: () => errors.map(({ code }) => code) };
}

export function contentsOf(storage) {
  return Object.fromEntries([...storage.keys()].map((key) => [key, storage.getItem(key)]));
}

/** A driver over `inner` whose calls throw while `fail(method, key)` returns an error. `log` lists the writes. */
export function unreliable(inner = createStorage(), { isAsync = true } = {}) {
  const driver = { inner, log: [], fail: () => undefined };
  for (const method of ['getItem', 'setItem', 'removeItem', 'keys']) {
    const call = (...args) => {
      const error = driver.fail(method, args[0]);
      if (error) throw error;
      if (method === 'setItem' || method === 'removeItem') driver.log.push(args);
      return inner[method](...args);
    };
    driver[method] = isAsync ? (...args) => Promise.resolve().then(() => call(...args)) : call;
  }
  return driver;
}

export function storageWith(entries) {
  const storage = createStorage();
  for (const [key, text] of Object.entries(entries)) storage.setItem(key, text);
  return storage;
}

export const quotaError = () => new DOMException('The quota has been exceeded.', 'QuotaExceededError');
