import { beforeEach, expect, test, vi } from 'vitest';
import { contentsOf, storageWith, unreliable } from '../tests/support/stores.js';

let Cabinet;

beforeEach(async () => {
  vi.resetModules();
  vi.spyOn(console, 'error').mockImplementation(() => {});
  ({ Cabinet } = await import('./whole.js'));
});

test.each([false, true])('erasing and then leaving a scope spares the next one (loaded: %s)', async (isLoaded) => {
  const guest = { cabinet_cart: '[1]', 'cabinet_cart~kept': '[' };
  const storage = unreliable(storageWith({ ...guest, '~7~cabinet_coins': '5', '~7~cabinet_coins~kept': '{' }));
  Cabinet.configure({ storage, scope: 7 });
  const { ready } = Cabinet;
  if (isLoaded) await ready;
  const erased = Cabinet.clearAll();
  Cabinet.configure({ scope: null });
  await erased;
  await Cabinet.flush();
  expect([contentsOf(storage.inner), Cabinet.items.exportItems()]).toEqual([guest, { cart: [1] }]);
});

test('listeners hear of a new scope once, when every item is in it', () => {
  const storage = storageWith({ cabinet_cart: '[1]', cabinet_count: '1', '~7~cabinet_cart': '[1,2]' });
  Cabinet.configure({ storage, saveDelay: 0, values: { cart: { valueDefault: [] }, count: {} } });
  const heard = [];
  Cabinet.items.on('cart', ({ value, oldValue }) => {
    heard.push([oldValue.length, value.length]);
    Cabinet.items.count = value.length;
  });
  Cabinet.configure({ scope: 7 });
  expect(heard).toEqual([[1, 2]]);
  expect([storage.getItem('cabinet_count'), storage.getItem('~7~cabinet_count')]).toEqual(['1', '2']);
});

test('an export is refused while the keys could not be listed', async () => {
  const storage = unreliable(storageWith({ cabinet_coins: '5' }));
  storage.fail = (method) => method === 'keys' && new Error('offline');
  Cabinet.configure({ storage });
  await Cabinet.ready;
  expect(() => Cabinet.exportSave()).toThrow('have not loaded');
  storage.fail = () => undefined;
  await Cabinet.items.rehydrate();
  expect(JSON.parse(Cabinet.exportSave()).items).toEqual({ coins: 5 });
});

test('an import that fails leaves data that this page cannot read where it was', async () => {
  const saved = { cabinet_newer: '{"$cabinet":"item","version":2,"value":9}', cabinet_cut: '{"a":' };
  const storage = storageWith(saved);
  Cabinet.configure({ storage, values: { newer: { version: 1 } } });
  const file = JSON.stringify({ format: 'alpine-cabinet', version: 1, items: { newer: 1, cut: 2 } });
  expect((await Cabinet.importSave(file)).error.code).toBe('migration');
  expect(contentsOf(storage)).toMatchObject(saved);
  expect(Cabinet.items.cut).toBeUndefined();
});

test('a write to a saved store does not visit the rest of it', () => {
  Cabinet.configure({ storage: 'memory' });
  const store = Cabinet.store('log', { rows: Array.from({ length: 500 }, (_, id) => ({ id })) });
  const visits = vi.spyOn(Object, 'entries');
  store.rows.push({ id: 500 });
  expect(visits.mock.calls.length).toBeLessThan(10);
});
