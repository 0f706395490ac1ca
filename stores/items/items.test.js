import { afterEach, describe, expect, test, vi } from 'vitest';
import { contentsOf, openItems, storageWith, unreliable } from '../../tests/support/stores.js';
import { createStorage, Items } from '../index.js';

afterEach(() => vi.useRealTimers());

describe('reading', () => {
  test('gives the value, else the default, else the fallback', () => {
    const { items } = openItems({ set: { valueDefault: 1 }, unset: { valueDefault: 2 } });
    items.setItem('set', 5);
    expect(['set', 'unset', 'other'].map((key) => items.getItem(key, { fallback: 9 }))).toEqual([5, 2, 9]);
    expect(items.getItem('other')).toBeUndefined();
  });

  test('creates nothing', () => {
    const { items, storage } = openItems({}, { prefix: 'p_' });
    items.getItem('ghost');
    expect([items.hasKey('ghost'), items.length, storage.length]).toEqual([false, 0, 0]);
  });

  test.each([
    ['false', { cast: 'boolean' }, false],
    ['yes', { fallback: false }, true],
    ['12', { fallback: 0 }, 12],
    ['twelve', { fallback: 7 }, 7],
    [12, { cast: 'string' }, '12'],
    ['12', { cast: 'bigint' }, 12n],
    ['{"a":1}', { cast: 'object' }, { a: 1 }],
    ['{', { fallback: {} }, {}],
    [3, { fallback: null }, 3],
  ])('casts %j with %j', (value, options, expected) => {
    const { items } = openItems();
    items.setItem('key', value);
    expect(items.getItem('key', options)).toEqual(expected);
  });

  test('lists declared, set and, given a prefix, saved items', () => {
    const saved = { p_saved: '1', foreign: '2' };
    const { items } = openItems({ declared: { valueDefault: 0 } }, { saved, prefix: 'p_' });
    items.setItem('set', 3);
    expect(items.exportItems()).toEqual({ declared: 0, set: 3, saved: 1 });
    expect([items.length, items.key(0), items.key(3), items.hasKey('saved')]).toEqual([3, 'declared', null, true]);
    expect(openItems({}, { saved }).items.length).toBe(0);
  });
});

describe('writing', () => {
  test('waits for saveItem or saveAll unless autoSave is on', () => {
    const storage = createStorage();
    const items = new Items({ storage, values: { untouched: { valueDefault: 1 } } });
    items.setItem('a', 1);
    items.setItem('b', 2);
    expect([items.getAutoSave(), storage.length]).toEqual([false, 0]);
    items.saveItem('a');
    items.saveItem('c', 3);
    expect(contentsOf(storage)).toEqual({ a: '1', c: '3' });
    items.saveAll();
    items.setAutoSave(true);
    items.setItem('d', 4);
    expect(contentsOf(storage)).toEqual({ a: '1', b: '2', c: '3', d: '4' });
    expect(() => items.saveItem('nope')).toThrow('Unknown item "nope"');
  });

  test('saveDelay is the longest wait, however often the value changes', () => {
    vi.useFakeTimers();
    const storage = unreliable(undefined, { isAsync: false });
    const { items } = openItems({}, { storage, saveDelay: 100 });
    for (let tick = 0; tick < 10; tick++) {
      items.increase('n');
      vi.advanceTimersByTime(20);
    }
    expect(storage.log).toEqual([
      ['n', '5'],
      ['n', '10'],
    ]);
  });

  test('a value that is already stored is not written again', () => {
    const storage = unreliable(storageWith({ n: '1' }), { isAsync: false });
    openItems({}, { storage }).items.setItem('n', 1);
    expect(storage.log).toEqual([]);
  });

  test('increase, decrease, toggle and update', () => {
    const { items } = openItems({ text: { valueDefault: 'a' }, big: { valueDefault: 1n }, list: { valueDefault: [] } });
    items.increase('up');
    items.decrease('down', 3);
    items.increase('text', 'b');
    items.increase('big', 2);
    items.toggle('flag');
    items.update('up', (value) => value * 10);
    items.update('list', (list) => void list.push(1));
    expect(items.exportItems()).toEqual({ up: 10, down: -3, text: 'ab', big: 3n, flag: true, list: [1] });
  });

  test('removing restores the settings from the constructor, and forgets those from addItem', () => {
    const { items, storage } = openItems({ kept: { valueDefault: 1 } });
    items.addItem('kept', { valueDefault: 2, maximum: 5 });
    items.addItem('added', { valueDefault: 3 });
    items.setItem('kept', 4);
    items.setItem('kept', undefined);
    items.removeItem('added');
    expect([items.exportItems(), storage.length]).toEqual([{ kept: 1 }, 0]);
  });

  test('clear leaves foreign keys alone, also ones that it read', () => {
    const { items, storage } = openItems({}, { saved: { foreign: '1' } });
    items.getItem('foreign');
    items.setItem('own', 1);
    items.clear();
    expect(contentsOf(storage)).toEqual({ foreign: '1' });
  });

  test('defaults apply to every key, under its own settings', () => {
    const { items } = openItems({ high: { maximum: 50 } }, { defaults: { maximum: 9 } });
    for (const key of ['high', 'other']) items.setItem(key, 99);
    items.setItem('name', 'Blue');
    expect(items.exportItems()).toEqual({ high: 50, other: 9, name: 'Blue' });
  });

  test('counting what is no number is refused', () => {
    const { items, codes } = openItems({
      list: { valueDefault: [1] },
      word: { valueDefault: 'a' },
      n: { valueDefault: 1 },
    });
    items.increase('list');
    items.decrease('word');
    items.increase('n', NaN);
    expect([items.exportItems(), codes()]).toEqual([{ list: [1], word: 'a', n: 1 }, Array(3).fill('invalid')]);
  });

  test('a number names the same item as its digits', () => {
    const { items } = openItems();
    items.setItem(7, 'a');
    items.increase('7', 'b');
    expect([items.getItem(7), items.key(0), items.length]).toEqual(['ab', '7', 1]);
  });

  test('stands in for a Storage', () => {
    const { items: inner } = openItems();
    const { items, reload } = openItems({}, { storage: inner, prefix: 'p_' });
    items.setItem('a', { b: 1 });
    expect(reload().exportItems()).toEqual({ a: { b: 1 } });
  });

  test('a driver needs only getItem and setItem', () => {
    const texts = new Map();
    const storage = { getItem: (key) => texts.get(key), setItem: (key, text) => texts.set(key, text) };
    const { items, reload } = openItems({ a: { valueDefault: 0 }, b: { valueDefault: 0 } }, { storage });
    items.setItem('a', 1);
    items.setItem('b', 1);
    items.removeItem('b');
    expect(reload().exportItems()).toEqual({ a: 1, b: 0 });
    expect(() => new Items({ storage: 'cookie' })).toThrow('getItem and setItem');
  });
});

describe('listeners', () => {
  test('hear real changes, nested ones too, with the value before', () => {
    const { items } = openItems({ cart: { valueDefault: [] } });
    const heard = [];
    items.on('cart', (change) => heard.push({ ...change, value: [...change.value] }));
    items.getItem('cart').push(1);
    items.setItem('cart', [1]);
    items.removeItem('cart');
    expect(heard).toEqual([
      { key: 'cart', value: [1], oldValue: [], driver: 'memory', external: false },
      { key: 'cart', value: [], oldValue: [1], driver: 'memory', external: false },
    ]);
  });

  test('stop by the unsubscriber, once, off and removeAllListeners', () => {
    const { items } = openItems();
    const listeners = Array.from({ length: 5 }, () => vi.fn());
    items.on('n', listeners[0])();
    items.once('n', listeners[1]);
    items.once('n', listeners[2]);
    items.off('n', listeners[2]);
    items.on('n', listeners[3]);
    items.increase('n');
    items.increase('n');
    items.on('n', listeners[4]);
    items.removeAllListeners();
    items.increase('n');
    expect(listeners.map(({ mock }) => mock.calls.length)).toEqual([0, 1, 0, 2, 0]);
  });

  test('one that throws stops neither the save nor the others', () => {
    const { items, storage } = openItems();
    const second = vi.fn();
    items.on('n', () => JSON.parse('{'));
    items.on('n', second);
    items.setItem('n', 1);
    expect([storage.getItem('n'), second.mock.calls.length, console.error.mock.calls.length]).toEqual(['1', 1, 1]);
  });

  test('a value from storage is external, and runs no callback', async () => {
    const callback = vi.fn();
    const { items, storage } = openItems({ n: { maximum: 5, onMaximum: callback, triggers: { 5: callback } } });
    const listener = vi.fn();
    items.on('n', listener);
    storage.setItem('n', '9');
    await items.rehydrate();
    expect(listener).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ value: 5, external: true }));
    expect(callback).not.toHaveBeenCalled();
  });
});

describe('the try methods', () => {
  test('give the value or the failure', () => {
    const { items, storage } = openItems(
      { age: { validate: (age) => age >= 0 } },
      { saved: { bad: '{' }, autoSave: false },
    );
    const codeOf = (result) => result.error?.code;
    expect(items.trySet('age', 3)).toEqual({ ok: true, value: 3 });
    expect(storage.getItem('age')).toBe('3');
    expect(items.tryGet('age')).toEqual({ ok: true, value: 3 });
    expect(
      [
        items.trySet('age', -1),
        items.trySet('age', () => {}),
        items.tryGet('age', (age) => age > 5),
        items.tryGet('bad'),
        items.tryGet('none'),
      ].map(codeOf),
    ).toEqual(['invalid', 'invalid', 'invalid', 'corrupt', 'missing']);
    expect([items.tryRemove('age').ok, storage.getItem('age')]).toEqual([true, null]);
  });
});

describe('persistUsing', () => {
  test.each([
    ['sync', 'sync'],
    ['sync', 'async'],
    ['async', 'sync'],
    ['async', 'async'],
  ])('from %s to %s: the new driver wins, the rest is carried over, the old is left alone', async (from, to) => {
    const before = { p_both: '"old"', p_read: '1', p_unread: '2' };
    const old = unreliable(storageWith(before), { isAsync: from === 'async' });
    const next = unreliable(storageWith({ p_both: '"new"', p_extra: '3' }), { isAsync: to === 'async' });
    const { items } = openItems({ both: {}, read: {}, unset: { valueDefault: 0 } }, { storage: old, prefix: 'p_' });
    await items.persistUsing(next);
    items.increase('read');
    await items.flush();
    expect(items.exportItems()).toEqual({ both: 'new', read: 2, unread: 2, extra: 3, unset: 0 });
    expect(contentsOf(next.inner)).toEqual({ p_both: '"new"', p_read: '2', p_unread: '2', p_extra: '3' });
    expect(contentsOf(old.inner)).toEqual(before);
  });

  test('a change made during the switch is kept', async () => {
    const next = unreliable();
    const { items } = openItems({}, { saved: { p_n: '10' }, prefix: 'p_' });
    const switched = items.persistUsing(next);
    items.increase('n');
    await switched;
    await items.flush();
    expect([items.getItem('n'), next.inner.getItem('p_n')]).toEqual([11, '11']);
  });
});
