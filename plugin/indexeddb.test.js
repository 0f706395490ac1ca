import { afterEach, beforeEach, expect, test, vi } from 'vitest';

let Cabinet, logged;

// tests/support/stores.js would switch the async layer on, so these tests make their own drivers.
function asyncDriver(saved, { canList = true } = {}) {
  return {
    getItem: async (key) => saved[key],
    setItem: async (key, text) => (saved[key] = text),
    removeItem: async (key) => delete saved[key],
    keys: canList ? async () => Object.keys(saved) : undefined,
  };
}

beforeEach(async () => {
  vi.resetModules();
  logged = [];
  vi.spyOn(console, 'error').mockImplementation((message) => logged.push(message));
  const { addParts } = await import('./part.js');
  const { storePart } = await import('./parts/store.js');
  Cabinet = addParts(storePart);
});

afterEach(() => vi.useRealTimers());

test.each([true, false])(
  'without the layer an async driver gets one message and no write (lists: %s)',
  async (canList) => {
    const saved = { cabinet_coins: '5', cabinet_name: '"Ann"' };
    Cabinet.configure({ storage: asyncDriver(saved, { canList }) });
    const items = Cabinet.items;
    items.increase('coins');
    items.removeItem('name');
    items.setItem('level', 2);
    await items.flush();
    expect(items.exportItems()).toEqual({ coins: 1, level: 2 });
    expect(saved).toEqual({ cabinet_coins: '5', cabinet_name: '"Ann"' });
    expect(logged).toEqual([expect.stringMatching(/dist\/parts\/indexeddb\.js.*alpine-cabinet\/indexeddb/)]);
  },
);

test('without its part, the name indexeddb gets that message, and items last in memory', async () => {
  Cabinet.configure({ values: { a: { storage: 'indexeddb' }, b: { storage: 'indexeddb' } } });
  Cabinet.items.setItem('a', 1);
  await Cabinet.items.flush();
  expect(Cabinet.items.getItem('a')).toBe(1);
  expect(logged).toEqual([expect.stringContaining('dist/parts/indexeddb.js')]);
});

test('the part may come after the setting', async () => {
  Cabinet.configure({ storage: 'indexeddb' });
  const { addParts } = await import('./part.js');
  const { indexeddbPart } = await import('./parts/indexeddb.js');
  addParts(indexeddbPart);
  await Cabinet.items.ready;
  // Node has none, so this is the real driver speaking.
  expect(logged).toEqual([expect.stringContaining('there is no IndexedDB')]);
});

test('the layer may come after the store has opened', async () => {
  const saved = { cabinet_coins: '5' };
  const items = Cabinet.items;
  const { useAsyncDrivers } = await import('../stores/api-optional.js');
  useAsyncDrivers();
  Cabinet.configure({ storage: asyncDriver(saved) });
  items.increase('coins');
  await items.flush();
  expect([saved, logged]).toEqual([{ cabinet_coins: '6' }, []]);
});

test('without the layer, a sync driver that throws is still retried', () => {
  vi.useFakeTimers();
  const saved = {};
  let isDown = true;
  const setItem = (key, text) => {
    if (isDown) throw new Error('down');
    saved[key] = text;
  };
  Cabinet.configure({ storage: { getItem: (key) => saved[key], setItem }, saveDelay: 0 });
  Cabinet.items.setItem('coins', 1);
  expect(saved).toEqual({});
  isDown = false;
  vi.advanceTimersByTime(250);
  expect(saved).toEqual({ cabinet_coins: '1' });
});
