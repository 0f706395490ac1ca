import { expect, test, vi } from 'vitest';
import { openItems, storageWith } from '../../tests/support/stores.js';

const range = (length) => Array.from({ length }, (_, index) => index);
const filled = (size) => storageWith(Object.fromEntries(range(size).map((index) => [`p_${index}`, '1'])));

const loops = {
  forwards(items, visit) {
    for (let index = 0; index < items.length; index++) visit(items.key(index));
  },
  backwards(items, visit) {
    for (let index = items.length - 1; index >= 0; index--) visit(items.key(index));
  },
};

test.each(Object.keys(loops))('a key(i) loop %s lists the keys as often for 200 items as for 10', (direction) => {
  const listings = [10, 200].map((size) => {
    const { items, storage } = openItems({ unset: {} }, { storage: filled(size), prefix: 'p_' });
    const keys = vi.spyOn(storage, 'keys');
    const seen = new Set();
    loops[direction](items, (key) => {
      seen.add(key);
      items.increase(key);
    });
    expect(seen.size).toBe(size + 1);
    return keys.mock.calls.length;
  });
  expect(listings[1]).toBe(listings[0]);
});

test('a loop sees the items that it adds and removes', () => {
  const { items } = openItems({}, { storage: filled(4), prefix: 'p_' });
  items.key(1);
  items.removeItem('0');
  expect([items.length, items.key(1)]).toEqual([3, '2']);
  items.setItem('new', 1);
  expect([items.length, items.key(3)]).toEqual([4, 'new']);
});

test('without a prefix, a loop sees a stored key once the store has written to it', () => {
  const { items } = openItems({ a: {}, b: {}, c: {} }, { saved: { foreign: '1' } });
  items.getItem('foreign');
  items.key(1);
  items.setItem('foreign', 2);
  expect(items.length).toBe(4);
});

test('keys that other code stores show after a loop, also one that broke off', async () => {
  const { items, storage } = openItems({}, { storage: filled(4), prefix: 'p_' });
  loops.forwards(items, () => {});
  storage.setItem('p_a', '1');
  expect(items.length).toBe(5);
  items.key(1);
  storage.setItem('p_b', '1');
  await Promise.resolve();
  expect(items.length).toBe(6);
});

test('a key(i) loop over the memory driver lists its keys once, and follows changes', () => {
  const storage = filled(50);
  const keys = vi.spyOn(Map.prototype, 'keys');
  loops.forwards(storage, () => {});
  const listings = keys.mock.calls.length;
  keys.mockRestore();
  expect(listings).toBe(1);
  storage.removeItem('p_0');
  expect(storage.key(0)).toBe('p_1');
  storage.setItem('last', '1');
  expect(storage.key(49)).toBe('last');
  storage.clear();
  expect(storage.key(0)).toBeNull();
});
