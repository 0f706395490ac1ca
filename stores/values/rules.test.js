import * as valibot from 'valibot';
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as yup from 'yup';
import { z } from 'zod';
import { contentsOf, openItems, unreliable } from '../../tests/support/stores.js';
import { createStorage } from '../index.js';

afterEach(() => vi.useRealTimers());

describe('valueDefault', () => {
  test('is copied for each use', () => {
    const valueDefault = { list: [] };
    const { items } = openItems({ a: { valueDefault }, b: { valueDefault } });
    items.getItem('a').list.push(1);
    expect([valueDefault, items.getItem('b')]).toEqual([{ list: [] }, { list: [] }]);
  });

  test('is never written, so a new default applies', async () => {
    const { items, storage, reload } = openItems({ theme: { valueDefault: 'light' } });
    items.saveItem('theme');
    await items.flush();
    expect([storage.length, reload({ theme: { valueDefault: 'dark' } }).getItem('theme')]).toEqual([0, 'dark']);
  });

  test('gives its new fields to a saved value, at any depth, unless merge is off', () => {
    const valueDefault = { a: 1, b: 1, deep: { c: 1, d: 1 }, list: [1, 2] };
    const { items, reload } = openItems({ o: { valueDefault } }, { saved: { o: '{"a":2,"deep":{"c":2},"list":[]}' } });
    expect(items.getItem('o')).toEqual({ a: 2, b: 1, deep: { c: 2, d: 1 }, list: [] });
    expect(reload({ o: { valueDefault, merge: false } }).getItem('o')).toEqual({ a: 2, deep: { c: 2 }, list: [] });
  });
});

test.each([
  [{ hp: 3 }, /valueDefault.*Unknown setting "hp"/],
  [{ maximum: '3' }, /maximum must be of type number/],
  [{ minimum: 2, maximum: 1 }, /minimum is above maximum/],
  [{ migrate: {} }, /needs a version/],
  [{ validate: true }, /validate/],
  [{ type: 'number' }, /type/],
  [{ valueDefault: { run() {} } }, /a function at key\.run/],
])('the settings %j are refused', (settings, message) => {
  expect(() => openItems().items.addItem('key', settings)).toThrow(message);
});

describe('bounds, wraps and triggers', () => {
  test('a bound clamps, and its callback gets the value before that', () => {
    const [onMinimum, onMaximum] = [vi.fn(), vi.fn()];
    const { items } = openItems({ n: { minimum: 0, maximum: 9, onMinimum, onMaximum } }, { saved: { n: '50' } });
    const seen = [items.getItem('n')];
    for (const value of [5, 12, 9, -4]) {
      items.setItem('n', value);
      seen.push(items.getItem('n'));
    }
    expect([seen, onMaximum.mock.calls, onMinimum.mock.calls]).toEqual([[9, 5, 9, 9, 0], [[12], [9]], [[-4]]]);
  });

  test('a bounded number takes digits from a form, and refuses what is no number', () => {
    const { items, codes } = openItems({ n: { valueDefault: 1, maximum: 9 } });
    for (const value of ['7', 'seven', '', NaN, null]) items.setItem('n', value);
    expect([items.getItem('n'), codes()]).toEqual([7, Array(4).fill('invalid')]);
  });

  test('250 under 100 becomes 50, with a callback a wrap', () => {
    const onModular = vi.fn();
    const { items } = openItems({ n: { modularity: 100, onModular } });
    items.setItem('n', 250);
    expect([items.getItem('n'), onModular.mock.calls]).toEqual([50, [[150], [50]]]);
  });

  test('10,000 wraps run, and one more is refused', () => {
    let wraps = 0;
    const { items, errors } = openItems({ n: { modularity: 1, onModular: () => wraps++ } });
    for (const value of [10_000, 10_001, 1e18, Infinity]) items.setItem('n', value);
    expect([wraps, errors.length]).toEqual([10_000, 3]);
    expect(errors[0].message).toMatch(/over 10000 times/);
  });

  test('a trigger runs when the item is set to its value', () => {
    const trigger = vi.fn();
    const { items } = openItems({ n: { triggers: { 10: trigger } } }, { saved: { n: '10' } });
    for (const value of [9, 10, 'constructor']) items.setItem('n', value);
    expect([trigger.mock.calls, console.error.mock.calls]).toEqual([[[10]], []]);
  });
});

describe.each([
  ['a predicate', (user) => typeof user.age === 'number'],
  ['Zod', z.object({ age: z.number() })],
  ['Valibot', valibot.object({ age: valibot.number() })],
])('checking with %s', (_, check) => {
  test('a bad write is refused, at any depth, and changes nothing', () => {
    const { items, storage, codes } = openItems({ user: { validate: check } });
    items.setItem('user', { age: 1, extra: true });
    const user = items.getItem('user');
    items.setItem('user', { age: 'x' });
    user.age = 'x';
    delete user.age;
    expect([user, codes()]).toEqual([{ age: 1, extra: true }, ['invalid', 'invalid', 'invalid']]);
    user.age = 2;
    expect(JSON.parse(storage.getItem('user'))).toEqual({ age: 2, extra: true });
  });

  test('a bad saved value gives the default, and is kept', () => {
    const { items, storage, codes } = openItems(
      { user: { valueDefault: { age: 0 }, validate: check } },
      { saved: { user: '{"age":"x"}' } },
    );
    expect([items.getItem('user'), codes()]).toEqual([{ age: 0 }, ['invalid']]);
    items.getItem('user').age = 1;
    expect(contentsOf(storage)).toEqual({ user: '{"age":1}', 'user~kept': '{"age":"x"}' });
  });

  test('each keeps the good elements and reports the rest', () => {
    const saved = '[{"age":1},{"age":"x"},null,{"age":2}]';
    const { items, errors, storage } = openItems({ users: { each: check } }, { saved: { users: saved } });
    const users = items.getItem('users');
    expect(errors.map(({ message }) => message)).toEqual([expect.stringMatching(/element 1 .*element 2 /)]);
    users.push({ age: 'y' });
    users.push({ age: 3 });
    expect(contentsOf(storage)).toEqual({ users: '[{"age":1},{"age":2},{"age":3}]', 'users~kept': saved });
  });
});

test("a schema's message names the field, and an async one is refused as such", () => {
  const { items, errors } = openItems({
    user: { validate: z.object({ age: z.number() }) },
    late: { validate: async () => true },
  });
  items.setItem('user', { age: 'x' });
  items.setItem('late', 1);
  expect(errors.map(({ message }) => message)).toEqual([
    expect.stringMatching(/"user": age: .*number/),
    expect.stringMatching(/async/),
  ]);
});

test("Yup's schemas are refused as async, with a remedy that works", () => {
  const schema = yup.number().min(18);
  const { items, errors, storage } = openItems(
    { age: { validate: schema }, ages: { each: schema }, mended: { validate: (value) => schema.isValidSync(value) } },
    { saved: { ages: '[20]' } },
  );
  items.setItem('age', 20);
  items.setItem('mended', 20);
  expect(errors.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^"ages": an async schema cannot .*isValidSync/),
    expect.stringMatching(/^"age": an async schema cannot .*isValidSync/),
  ]);
  expect(contentsOf(storage)).toEqual({ ages: '[20]', mended: '20' });
});

test('an async check that fails leaves no unhandled rejection', async () => {
  const rejections = [];
  const note = (reason) => rejections.push(reason);
  process.on('unhandledRejection', note);
  const { items, errors } = openItems({ name: { validate: (value) => yup.string().min(5).validate(value) } });
  items.setItem('name', 'Al');
  await new Promise((resolve) => setTimeout(resolve));
  process.off('unhandledRejection', note);
  expect([rejections, errors[0].message]).toEqual([[], expect.stringMatching(/an async function/)]);
});

describe('version and migrate', () => {
  const atVersion = (version, value) => JSON.stringify({ $cabinet: 'item', version, value });

  test('the steps run in order from the saved version, once', () => {
    const migrate = { 2: vi.fn((value) => `${value}2`), 1: vi.fn((value) => `${value}1`) };
    const { items, storage, reload } = openItems(
      { a: { version: 2, migrate }, b: { version: 2, migrate } },
      { saved: { a: '"a"', b: atVersion(1, 'b') } },
    );
    expect([items.exportItems(), reload().exportItems()]).toEqual(Array(2).fill({ a: 'a12', b: 'b2' }));
    expect([migrate[1].mock.calls.length, migrate[2].mock.calls.length]).toEqual([1, 2]);
    expect(storage.getItem('a')).toBe(atVersion(2, 'a12'));
  });

  test('declaring again before the write does not migrate again', () => {
    const settings = { version: 1, migrate: { 1: vi.fn((value) => value + 1) } };
    const { items } = openItems({ n: settings }, { saved: { n: '1' }, saveDelay: 100 });
    items.addItem('n', settings);
    items.saveAll();
    expect([items.getItem('n'), settings.migrate[1].mock.calls.length]).toEqual([2, 1]);
  });

  test('data from a newer version is not overwritten, but can be removed', () => {
    const { items, storage, codes } = openItems(
      { n: { valueDefault: 0, version: 1 } },
      { saved: { n: atVersion(2, 7) } },
    );
    items.increase('n');
    expect([items.getItem('n'), storage.getItem('n'), codes()[0]]).toEqual([1, atVersion(2, 7), 'migration']);
    items.removeItem('n');
    expect(contentsOf(storage)).toEqual({ 'n~kept': atVersion(2, 7) });
  });

  test.each([() => JSON.parse('{'), () => undefined])(
    'a failed step leaves the data, and keeps it on a write',
    (step) => {
      const { items, storage, codes } = openItems(
        { n: { valueDefault: 0, version: 1, migrate: { 1: step } } },
        { saved: { n: '7' } },
      );
      expect([items.getItem('n'), contentsOf(storage), codes()]).toEqual([0, { n: '7' }, ['migration']]);
      items.setItem('n', 1);
      expect(contentsOf(storage)).toEqual({ n: atVersion(1, 1), 'n~kept': '7' });
    },
  );

  test('a page that does not declare the version keeps it, also after a removal', () => {
    const { items, storage } = openItems({}, { saved: { n: atVersion(3, 1) } });
    items.increase('n');
    expect(storage.getItem('n')).toBe(atVersion(3, 2));
    items.addItem('m', { version: 2 });
    items.removeItem('m');
    items.setItem('m', 1);
    expect(storage.getItem('m')).toBe(atVersion(2, 1));
  });
});

describe('ttl', () => {
  test('returns the item to its default, in an open page and in the next', () => {
    vi.useFakeTimers();
    const { items, reload } = openItems({ code: { valueDefault: '', ttl: 60 } });
    const listener = vi.fn();
    items.setItem('code', 'abc');
    items.on('code', listener);
    vi.advanceTimersByTime(59_000);
    expect(reload().getItem('code')).toBe('abc');
    vi.advanceTimersByTime(1000);
    expect(listener).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ value: '', oldValue: 'abc' }));
    expect([items.getItem('code'), reload().getItem('code')]).toEqual(['', '']);
  });

  test('may be longer than a timer can wait', () => {
    vi.useFakeTimers();
    const { items } = openItems({ code: { ttl: 90 * 86_400 } });
    const listener = vi.fn();
    items.setItem('code', 1);
    items.on('code', listener);
    vi.advanceTimersByTime(89 * 86_400_000);
    expect(listener).not.toHaveBeenCalled();
    vi.advanceTimersByTime(86_400_000);
    expect(listener).toHaveBeenCalledOnce();
  });
});

test('type gives a loaded value, list or map its class, whose methods save', () => {
  class Pet {
    age = 1;
    grow() {
      this.age++;
    }
  }
  const { items, reload } = openItems({ one: { type: Pet }, list: { type: [Pet] }, map: { type: { map: Pet } } });
  items.setItem('one', new Pet());
  items.setItem('list', [new Pet()]);
  items.setItem('map', new Map([['a', new Pet()]]));
  const petsOf = (store) => [store.getItem('one'), store.getItem('list')[0], store.getItem('map').get('a')];
  for (const pet of petsOf(reload())) pet.grow();
  expect(petsOf(reload()).map((pet) => [pet instanceof Pet, pet.age])).toEqual(Array(3).fill([true, 2]));
});

test('an item can have its own driver, or none', async () => {
  const own = unreliable();
  const { items, storage, reload } = openItems({ apart: { storage: own }, passing: { persist: false } });
  for (const key of ['apart', 'passing', 'usual']) items.setItem(key, 1);
  await items.flush();
  expect([contentsOf(storage), contentsOf(own.inner), items.getItem('passing')]).toEqual([
    { usual: '1' },
    { apart: '1' },
    1,
  ]);
  expect(reload().getItem('passing')).toBeUndefined();
});

test.each([false, true])('from takes a foreign value once and leaves it (async: %s)', async (isAsync) => {
  const storage = unreliable(createStorage(), { isAsync });
  storage.inner.setItem('_x_count', '7');
  const { items, reload } = openItems({ count: { valueDefault: 0, from: '_x_count' } }, { storage, prefix: 'p_' });
  items.increase('count');
  await items.flush();
  expect(contentsOf(storage.inner)).toEqual({ _x_count: '7', p_count: '8' });
  items.clear();
  await items.flush();
  const next = reload();
  await next.ready;
  expect([items.getItem('count'), next.getItem('count'), storage.inner.getItem('_x_count')]).toEqual([0, 0, '7']);
});

test('middlewares run in order on the way out and reversed on the way in', () => {
  const wrap = (mark) => ({
    encode: (text) => text + mark,
    decode: (text) => text.replace(new RegExp(`${mark}$`), ''),
  });
  const { items, storage, reload } = openItems({ word: { middlewares: [wrap('1'), wrap('2')] } });
  items.setItem('word', 'a');
  expect([storage.getItem('word'), reload().getItem('word')]).toEqual(['"a12"', 'a']);
});

test.each([() => undefined, async (value) => value])(
  'a decode that gives no value at once is reported, and the text is kept',
  (decode) => {
    const { items, storage, codes } = openItems(
      { n: { valueDefault: 0, middlewares: [{ decode }] } },
      { saved: { n: '7' } },
    );
    expect([items.getItem('n'), storage.getItem('n'), codes()]).toEqual([0, '7', ['corrupt']]);
  },
);
