import { afterEach, describe, expect, test, vi } from 'vitest';
import { contentsOf, openItems, quotaError, storageWith, unreliable } from '../../tests/support/stores.js';

afterEach(() => vi.useRealTimers());

describe('stored text', () => {
  test.each([
    ['undefined', 3, 3, []],
    ['undefined', 'x', 'x', []],
    ['dark', 'light', 'dark', []],
    ['dark', undefined, 'dark', []],
    ['dark', 3, 3, ['corrupt']],
    ['', 3, 3, ['corrupt']],
    ['{"a":', undefined, undefined, ['corrupt']],
    ['"cut', 'x', 'x', ['corrupt']],
    ['{"$cabinet":"Function","value":"1"}', 3, 3, ['corrupt']],
  ])('%j under the default %j reads as %j', (text, valueDefault, expected, expectedCodes) => {
    const { items, codes, storage } = openItems({ key: { valueDefault } }, { saved: { key: text } });
    expect([items.getItem('key'), codes(), contentsOf(storage)]).toEqual([expected, expectedCodes, { key: text }]);
  });

  test('that turns corrupt does not cost the value in memory', async () => {
    const { items, storage } = openItems({ o: { valueDefault: { a: 0, b: 0 } } }, { saved: { o: '{"a":1,"b":1}' } });
    storage.setItem('o', '{oops');
    await items.rehydrate();
    items.getItem('o').a++;
    expect(contentsOf(storage)).toEqual({ o: '{"a":2,"b":1}', 'o~kept': '{oops' });
  });

  test('that is corrupt stays if there is no room to keep it', () => {
    const storage = unreliable(storageWith({ n: '{oops' }), { isAsync: false });
    storage.fail = (method, key) => key === 'n~kept' && quotaError();
    const { items, codes } = openItems({}, { storage });
    items.setItem('n', 1);
    expect([items.getItem('n'), contentsOf(storage.inner), codes()]).toEqual([1, { n: '{oops' }, ['corrupt', 'quota']]);
  });
});

describe.each([false, true])('with async: %s', (isAsync) => {
  test('a full store keeps the earlier value, saves other keys, and is tried again', async () => {
    const storage = unreliable(storageWith({ big: '"old"' }), { isAsync });
    storage.fail = (method, key) => method === 'setItem' && key === 'big' && quotaError();
    const { items, errors } = openItems({}, { storage });
    items.setItem('big', 'new');
    items.setItem('small', 1);
    await items.flush();
    await items.flush();
    expect([items.getItem('big'), contentsOf(storage.inner)]).toEqual(['new', { big: '"old"', small: '1' }]);
    expect(errors[0]).toMatchObject({ code: 'quota', key: 'big', message: expect.stringMatching(/Free some space/) });
    expect(console.error).toHaveBeenCalledOnce();
    storage.fail = () => undefined;
    await items.flush();
    expect(storage.inner.getItem('big')).toBe('"new"');
  });

  test('denied storage runs from memory with the same behaviour, and is left alone', async () => {
    const storage = unreliable(undefined, { isAsync });
    storage.fail = vi.fn(() => new DOMException('Denied', 'SecurityError'));
    const { items, codes } = openItems(
      { n: { valueDefault: 1, maximum: 3 }, o: { valueDefault: { a: 0 } } },
      { storage },
    );
    await items.ready;
    storage.fail.mockClear();
    items.increase('n', 5);
    items.getItem('o').a++;
    await items.flush();
    await items.rehydrate();
    expect([items.exportItems(), codes()]).toEqual([{ n: 3, o: { a: 1 } }, ['unavailable']]);
    expect(items.trySet('n', 2).error.code).toBe('unavailable');
    items.clear();
    expect([items.getItem('n'), storage.fail.mock.calls]).toEqual([1, []]);
  });

  test('no write follows a failed read, and the change is replayed once reading works', async () => {
    vi.useFakeTimers();
    const storage = unreliable(storageWith({ n: '10' }), { isAsync });
    storage.fail = (method) => (method === 'getItem' || method === 'keys') && new Error('Timed out');
    const { items, codes } = openItems({ n: { valueDefault: 0 } }, { storage });
    await items.ready;
    items.increase('n');
    await items.flush();
    items.increase('n');
    await vi.advanceTimersByTimeAsync(5000);
    expect([storage.log, items.getItem('n'), codes()[0]]).toEqual([[], 2, 'driver']);
    storage.fail = () => undefined;
    await vi.advanceTimersByTimeAsync(30_000);
    expect([items.getItem('n'), storage.inner.getItem('n')]).toEqual([12, '12']);
  });

  test('a failed write is retried with back-off, in order', async () => {
    vi.useFakeTimers();
    const storage = unreliable(undefined, { isAsync });
    const { items } = openItems({ n: {} }, { storage });
    await items.ready;
    const [began, attempts] = [Date.now(), []];
    storage.fail = (method) => method === 'setItem' && attempts.push(Date.now() - began) < 4 && new Error('Offline');
    for (const value of [1, 2, 3]) items.setItem('n', value);
    await vi.advanceTimersByTimeAsync(5000);
    expect(attempts.slice(0, 4)).toEqual([0, 250, 750, 1750]);
    expect(storage.log).toEqual([
      ['n', '1'],
      ['n', '3'],
    ]);
  });
});

describe('before an async driver has loaded', () => {
  const open = (values) => {
    const storage = unreliable(storageWith({ p_flag: 'true', p_list: '[1]', p_n: '10' }));
    return { ...openItems(values, { storage, prefix: 'p_' }), saved: () => contentsOf(storage.inner) };
  };

  test('a set wins, even to the default, and a push is added', async () => {
    const { items, saved } = open({ flag: { valueDefault: false }, list: { valueDefault: [] } });
    items.setItem('flag', false);
    items.getItem('list').push(2);
    await items.flush();
    expect(saved()).toEqual({ p_flag: 'false', p_list: '[1,2]', p_n: '10' });
  });

  test('clear also removes what has yet to be listed', async () => {
    const { items, saved } = open();
    items.clear();
    items.increase('n');
    await items.flush();
    expect([saved(), items.exportItems()]).toEqual([{ p_n: '1' }, { n: 1 }]);
  });

  test('a driver that cannot list loads the declared keys', async () => {
    const { getItem, setItem } = unreliable(storageWith({ n: '10' }));
    const { items } = openItems({ n: { valueDefault: 0 } }, { storage: { getItem, setItem } });
    expect(items.getItem('n')).toBe(0);
    await items.ready;
    expect(items.getItem('n')).toBe(10);
  });

  test('a failed listing does not make a saved key look empty', async () => {
    const storage = unreliable(storageWith({ p_n: '10' }));
    storage.fail = (method) => method === 'keys' && new Error('Offline');
    const { items } = openItems({}, { storage, prefix: 'p_' });
    await items.ready;
    items.increase('n');
    await items.flush();
    expect(storage.inner.getItem('p_n')).toBe('11');
  });
});

test('nesting 100 deep is saved, and deeper is refused on the way out and in', () => {
  const nest = (depth) => '['.repeat(depth) + ']'.repeat(depth);
  const { items, reload, errors } = openItems({}, { saved: { abyss: nest(100_000) } });
  items.setItem('deep', JSON.parse(nest(100)));
  items.setItem('deep', JSON.parse(nest(101)));
  expect([JSON.stringify(reload().getItem('deep')), items.getItem('abyss')]).toEqual([nest(100), undefined]);
  expect(errors.map(({ code, message }) => [code, /over 100 deep/.test(message)])).toEqual([
    ['invalid', true],
    ['corrupt', true],
  ]);
});

test("a failing immediate driver's changes reach its journal as they come, and then at a bounded rate", async () => {
  vi.useFakeTimers();
  const notes = [];
  const journal = { add: (note) => notes.push(note.text), remove() {}, list: () => [] };
  const storage = Object.assign(unreliable(), { immediate: true, journal });
  const { items } = openItems({ coins: { valueDefault: 0 } }, { storage });
  await items.ready;
  storage.fail = () => new Error('offline');
  items.increase('coins');
  await items.flush();
  for (let count = 1; count < 1000; count++) items.increase('coins');
  expect([notes.length, notes.at(-1)]).toEqual([20, '20']);
  await vi.advanceTimersByTimeAsync(40_000);
  expect([notes.length, notes.at(-1)]).toEqual([21, '1000']);
  storage.fail = () => undefined;
  await items.flush();
  expect(storage.inner.getItem('coins')).toBe('1000');
});
