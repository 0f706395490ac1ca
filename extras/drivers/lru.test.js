import { describe, expect, test } from 'vitest';
import { createStorage } from '../../stores/index.js';
import { contentsOf, openItems, quotaError, storageWith, unreliable } from '../../tests/support/stores.js';
import { lru } from '../index.js';

describe.each([false, true])('under a store, async: %s', (isAsync) => {
  async function load(storage, maxWeight, values, defaults = { weight: 1 }) {
    const inner = unreliable(storage, { isAsync });
    const opened = openItems(values, { storage: lru(inner, { maxWeight }), prefix: 'p_', defaults });
    await opened.items.ready;
    const set = async (...keys) => {
      for (const key of keys) {
        opened.items.setItem(key, key);
        await opened.items.flush();
      }
      await opened.items.ready;
    };
    return { ...opened, inner, set, keys: () => Object.keys(opened.items.exportItems()).sort().join('') };
  }

  test('the least recently used entry goes, from memory too', async () => {
    const { items, set, keys } = await load(createStorage(), 3);
    await set('a', 'b', 'c');
    items.getItem('a');
    await set('d');
    expect([keys(), items.getItem('b')]).toEqual(['acd', undefined]);
  });

  test('the order of reads survives a reload, and loading is no use', async () => {
    const storage = createStorage();
    const first = await load(storage, 3);
    await first.set('a', 'b', 'c');
    first.items.getItem('a');
    await new Promise((resolve) => setTimeout(resolve));
    const second = await load(storage, 3);
    expect([second.keys(), second.inner.log]).toEqual(['abc', []]);
    await second.set('d', 'e');
    expect(second.keys()).toBe('ade');
  });

  test("an item's weight counts, and one heavy entry drops several", async () => {
    const { set, keys } = await load(createStorage(), 4, { z: { weight: 3 } });
    await set('a', 'b', 'c', 'z');
    expect(keys()).toBe('cz');
  });

  test('an entry over the limit is refused and costs nothing', async () => {
    const storage = createStorage();
    const { items, set, errors } = await load(storage, 10, {}, {});
    await set('a', 'b');
    items.setItem('a', 'ééééé');
    await items.ready;
    expect(errors).toMatchObject([
      { code: 'too-large', message: '"a": it weighs 12, and the cache holds 10. Raise maxWeight.' },
    ]);
    expect(contentsOf(storage)).toMatchObject({ p_a: '"a"', p_b: '"b"' });
  });

  test('entries that it did not write are never dropped', async () => {
    const storage = storageWith({ foreign: 'x', p_old: '1' });
    const { items, set } = await load(storage, 1);
    items.getItem('old');
    await set('a', 'b');
    expect(Object.keys(contentsOf(storage)).sort()).toEqual(['foreign', 'p_b', 'p_old', '~cabinet-lru~cabinet']);
  });

  test('removing frees the weight, and an empty cache leaves nothing behind', async () => {
    const storage = createStorage();
    const { items, set, keys } = await load(storage, 2);
    await set('a', 'b');
    items.removeItem('b');
    await set('c');
    expect(keys()).toBe('ac');
    items.clear();
    await items.flush();
    expect(contentsOf(storage)).toEqual({});
  });

  test('a ledger that cannot be written fails no save, and catches up', async () => {
    const { inner, set, keys, errors } = await load(createStorage(), 2);
    inner.fail = (method, key) => method === 'setItem' && key.startsWith('~') && quotaError();
    await set('a', 'b');
    inner.fail = () => undefined;
    await set('c');
    expect([keys(), errors]).toEqual(['bc', []]);
  });
});

test('used directly it stays sync, and a read is a use', () => {
  const storage = createStorage();
  const cache = lru(storage, { maxWeight: 4 });
  cache.setItem('a', '11');
  cache.setItem('b', '22');
  expect(cache.getItem('a')).toBe('11');
  lru(storage, { maxWeight: 4 }).setItem('c', '33');
  expect(cache.keys()).toEqual(['a', 'c']);
});

test('caches with names of their own leave each other alone', () => {
  const storage = createStorage();
  lru(storage, { maxWeight: 2, name: 'maps' }).setItem('a', '11');
  lru(storage, { maxWeight: 2, name: 'songs' }).setItem('b', '22');
  expect(contentsOf(storage)).toMatchObject({ a: '11', b: '22' });
});

test('a damaged ledger starts again', () => {
  const cache = lru(storageWith({ '~cabinet-lru~cabinet': '{"cut' }), { maxWeight: 2 });
  for (const key of 'abc') cache.setItem(key, '1');
  expect(cache.keys()).toEqual(['b', 'c']);
});

test.each([[undefined], [{}], [{ maxWeight: 0 }], [{ maxWeight: NaN }], [{ maxWeight: '5' }]])(
  '%j is refused',
  (options) => {
    expect(() => lru(createStorage(), options)).toThrow(/maxWeight above 0/);
  },
);
