import { expect, test, vi } from 'vitest';
import { openItems } from '../../tests/support/stores.js';

const start = () => ({
  list: [{ n: 3 }, { n: 1 }, { n: 2 }],
  map: new Map([['a', { n: 1 }]]),
  set: new Set([{ n: 1 }]),
  deep: { a: { b: 1 } },
});

test.each([
  (value) => value.list.push({ n: 4 }),
  (value) => value.list.splice(1, 1, { n: 9 }, { n: 8 }),
  (value) => value.list.sort((first, second) => first.n - second.n),
  (value) => value.list.reverse(),
  (value) => (value.list.length = 1),
  (value) => value.list.find(({ n }) => n === 1).n++,
  (value) => value.map.set('b', 1).set('c', 2),
  (value) => value.map.get('a').n++,
  (value) => value.map.forEach((row) => row.n++),
  (value) => value.map.clear(),
  (value) => [...value.set][0].n++,
  (value) => value.set.delete([...value.set][0]),
  (value) => delete value.deep.a.b,
  (value) => Object.assign(value.deep, { when: new Date(5) }),
])('%s is saved', (change) => {
  const { items, reload } = openItems({ value: { valueDefault: start() } }, { defaults: { merge: false } });
  const expected = start();
  change(expected);
  change(items.getItem('value'));
  expect(reload().exportItems().value).toEqual(expected);
});

test('a row that was moved or filtered is still the same live row', () => {
  const { items, storage } = openItems({ list: { valueDefault: start().list } });
  const [row] = items.getItem('list').splice(0, 1);
  items.getItem('list').push(row);
  items.setItem(
    'list',
    items.getItem('list').filter(({ n }) => n > 1),
  );
  row.n = 30;
  expect([storage.getItem('list'), items.getItem('list').indexOf(row)]).toEqual(['[{"n":2},{"n":30}]', 1]);
});

test('a reference stays live when the value is read again from storage', async () => {
  const { items, storage } = openItems({}, { saved: { user: '{"a":1,"pet":{"b":1}}' } });
  const { pet } = items.getItem('user');
  storage.setItem('user', '{"a":2,"pet":{"b":2}}');
  await items.rehydrate();
  pet.b++;
  expect(storage.getItem('user')).toBe('{"a":2,"pet":{"b":3}}');
});

test('what is set is copied, so the original and other items stay apart', () => {
  const { items } = openItems();
  const original = Object.freeze({ pet: Object.freeze({ age: 1 }) });
  items.setItem('a', original);
  items.setItem('b', items.getItem('a'));
  items.getItem('a').pet.age++;
  expect(items.exportItems()).toEqual({ a: { pet: { age: 2 } }, b: original });
});

test('an array method is one change, and a sort that moves nothing is none', () => {
  const { items } = openItems({ list: { valueDefault: [1, 2, 3] } });
  const listener = vi.fn();
  items.on('list', listener);
  items.getItem('list').sort((first, second) => first - second);
  items.getItem('list').unshift(0);
  expect(listener).toHaveBeenCalledOnce();
});

test('dates and binary data are the real thing, and are saved when assigned again', () => {
  const { items, reload } = openItems({
    bytes: { valueDefault: new Uint8Array(1) },
    o: { valueDefault: { at: new Date(0) } },
  });
  const [bytes, o] = [items.getItem('bytes'), items.getItem('o')];
  const { at } = o;
  bytes[0] = 65;
  at.setTime(5);
  items.setItem('bytes', bytes);
  o.at = at;
  expect([new TextDecoder().decode(reload().getItem('bytes')), reload().getItem('o').at]).toEqual(['A', new Date(5)]);
});

test.each([
  [(value) => (value.deep.a.run = () => {}), /a function at value\.deep\.a\.run/],
  [(value) => value.list.push({ on: Symbol('x') }), /a symbol at value\.list\.3\.on/],
  [(value) => value.map.set('k', /x/), /a RegExp at value\.map\.k/],
  [(value) => (value.deep.a.up = value), /a cycle at value\.deep\.a\.up\.deep\.a/],
])('%s is refused with its path', (change, message) => {
  const { items, errors, storage } = openItems({ value: { valueDefault: start() } });
  change(items.getItem('value'));
  expect([items.exportItems().value, storage.length, errors.length]).toEqual([start(), 0, 1]);
  expect(errors[0].message).toMatch(message);
});

test('__proto__, constructor and toString are ordinary keys', () => {
  const { items, reload } = openItems({ o: { valueDefault: {} } });
  expect(items.getItem('o').__proto__).toBeUndefined();
  for (const key of ['__proto__', 'constructor', 'toString']) items.getItem('o')[key] = { polluted: true };
  const loaded = reload().getItem('o');
  expect([Object.keys(loaded), loaded.polluted, {}.polluted]).toEqual([
    ['__proto__', 'constructor', 'toString'],
    undefined,
    undefined,
  ]);
});
