import { afterEach, expect, test, vi } from 'vitest';
import { contentsOf, openItems, quotaError, storageWith, unreliable } from '../../tests/support/stores.js';
import { Items } from '../index.js';

afterEach(() => vi.useRealTimers());

/** A driver whose journal holds one write that an earlier page left behind. */
function withJournal(saved, change) {
  const notes = new Set([{ id: '1', key: 'o', ...change }]);
  const journal = { add() {}, remove: (note) => notes.delete(note), list: () => [...notes] };
  return Object.assign(unreliable(storageWith(saved)), { journal });
}

const versioned = (version, value) => JSON.stringify({ $cabinet: 'item', version, value });

test('an endless ttl keeps the value', () => {
  const { items, reload, codes } = openItems({ n: { valueDefault: 0, ttl: Infinity } });
  items.setItem('n', 5);
  expect([reload().getItem('n'), codes()]).toEqual([5, []]);
});

test.each([
  [{ version: 1.1 }, 'version must be a whole number'],
  [{ version: -1 }, 'version must be a whole number'],
])('the settings %j, under which nothing saved would load, are refused', (settings, message) => {
  expect(() => openItems({ n: settings })).toThrow(message);
});

test('two tabs that migrate at once keep one result', () => {
  let nextId = 0;
  const migrate = { 1: (names) => names.map((name) => ({ id: nextId++, name })) };
  const values = { pets: { version: 1, migrate } };
  const { items, reload } = openItems(values, { saved: { pets: '["Rex"]' }, autoSave: false });
  const other = reload();
  items.saveAll();
  other.saveAll();
  expect([other.getItem('pets'), reload().getItem('pets')]).toEqual(Array(2).fill([{ id: 0, name: 'Rex' }]));
});

test('a change made just before the version is declared does not skip the migration', () => {
  const { items, storage } = openItems({}, { saved: { o: '{"gold":5,"visits":1}' }, saveDelay: 100 });
  items.getItem('o').visits++;
  items.addItem('o', { version: 1, migrate: { 1: ({ gold, visits }) => ({ coins: gold, visits }) } });
  items.saveAll();
  expect(storage.getItem('o')).toBe(versioned(1, { coins: 5, visits: 2 }));
});

test.each([1, 2])("an old page's unfinished write leaves newer data alone in a page of version %i", async (version) => {
  const o = versioned(2, { coins: 500 });
  const storage = withJournal({ o }, { base: o, text: versioned(1, { coins: 1 }) });
  await openItems({ o: { version } }, { storage }).items.flush();
  expect(contentsOf(storage.inner)).toEqual({ o });
});

test('an unfinished write keeps the corrupt text that it replaces', async () => {
  const storage = withJournal({ o: '{oops' }, { base: '{oops', text: '1' });
  await openItems({ o: {} }, { storage }).items.flush();
  expect(contentsOf(storage.inner)).toEqual({ o: '1', 'o~kept': '{oops' });
});

test('a write that was stored and then reported as failed counts once', async () => {
  const storage = unreliable(storageWith({ n: '10' }));
  const { setItem } = storage;
  storage.setItem = vi.fn(setItem).mockImplementationOnce(async (key, text) => {
    await setItem(key, text);
    throw new Error('timed out');
  });
  const { items } = openItems({ n: {} }, { storage });
  await items.ready;
  items.increase('n');
  await items.flush();
  await items.flush();
  expect([items.getItem('n'), storage.inner.getItem('n')]).toEqual([11, '11']);
});

test('several waiting writes that do not fit all stay in memory', async () => {
  const storage = unreliable(storageWith({ o: '{"a":0}' }));
  const { items } = openItems({ o: {} }, { storage });
  await items.ready;
  storage.fail = (method) => method === 'setItem' && quotaError();
  for (const field of ['a', 'b', 'c']) {
    items.getItem('o')[field] = 1;
    items.saveAll();
  }
  await items.ready;
  expect(items.getItem('o')).toEqual({ a: 1, b: 1, c: 1 });
  storage.fail = () => undefined;
  await items.flush();
  expect(storage.inner.getItem('o')).toBe('{"a":1,"b":1,"c":1}');
});

test.each([false, true])('a switch to a denied driver keeps the values (async: %s)', async (isAsync) => {
  const denied = unreliable(undefined, { isAsync });
  denied.fail = () => new DOMException('Denied', 'SecurityError');
  const { items } = openItems({ n: { valueDefault: 0 }, old: { from: 'x' } }, { saved: { n: '7' } });
  await items.persistUsing(denied);
  expect(items.getItem('n')).toBe(7);
  items.removeItem('n');
  await items.rehydrate();
  expect(items.getItem('n')).toBe(0);
});

test('an error handler whose own write fails is not called without end', () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const storage = unreliable(undefined, { isAsync: false });
  storage.fail = (method) => method === 'setItem' && quotaError();
  const items = new Items({ autoSave: true, storage, onPersistError: () => items.increase('failures') });
  items.setItem('n', 1);
  expect(items.exportItems()).toEqual({ n: 1, failures: 1 });
});

test('freezing a value is refused, and costs it nothing', () => {
  const { items, reload } = openItems({ o: {} }, { saved: { o: '{"a":1}' } });
  expect(() => Object.freeze(items.getItem('o'))).toThrow(TypeError);
  expect(() => Object.defineProperty(items.getItem('o'), 'a', { enumerable: true })).toThrow(TypeError);
  items.getItem('o').b = 2;
  expect(reload().getItem('o')).toEqual({ a: 1, b: 2 });
});

test('a sync driver that is back stores 10,000 waiting writes', async () => {
  const storage = unreliable(undefined, { isAsync: false });
  const { items } = openItems({ n: { valueDefault: 0 } }, { storage });
  storage.fail = () => new Error('offline');
  for (let n = 1; n <= 10_000; n++) items.saveItem('n', n);
  storage.fail = () => undefined;
  await items.flush();
  expect(storage.inner.getItem('n')).toBe('10000');
});

test.each([
  ['[1]', (list) => list.push(2), '[1,2]'],
  ['{"a":1}', (object) => object.a++, '{"a":2}'],
  ['[2,1,3]', (list) => list.reverse().slice(0, 2), '[3,1]'],
  ['{"a":1}', () => null, 'null'],
  ['null', () => 1, '1'],
])('updating %s with %s gives %s', (o, change, expected) => {
  const { items, storage } = openItems({}, { saved: { o } });
  items.update('o', change);
  expect(storage.getItem('o')).toBe(expected);
});

test('a listener that makes sure of something runs until nothing changes', () => {
  const { items } = openItems({ tags: { valueDefault: new Set() } });
  const listener = vi.fn(({ value }) => value.add('edited'));
  items.on('tags', listener);
  items.getItem('tags').add('red');
  expect([listener.mock.calls.length, [...items.getItem('tags')]]).toEqual([2, ['red', 'edited']]);
});

test('a middleware that returns nothing does not erase the saved value', () => {
  const { items, storage, codes } = openItems({ n: { middlewares: [{ encode() {} }] } }, { saved: { n: '5' } });
  items.setItem('n', 6);
  expect([storage.getItem('n'), codes()]).toEqual(['5', ['invalid']]);
});

test('a key first used during a switch counts from what the old driver has yet to load', async () => {
  const { items } = openItems({}, { storage: unreliable(storageWith({ p_n: '10', p_m: '3' })), prefix: 'p_' });
  const next = storageWith({});
  const switched = items.persistUsing(next);
  items.increase('n');
  await switched;
  await items.flush();
  expect(contentsOf(next)).toEqual({ p_n: '11', p_m: '3' });
});
