// What every driver owes. It imports nothing, so that it runs in Node and in a page alike.

/** Runs one check. `createDriver` returns a driver onto the same storage at each call, as a reload would. */
export async function checkDriver(name, Items, createDriver) {
  const prefix = `t${Math.random().toString(36).slice(2, 8)}_`;
  const errors = [];
  const start = (settings) =>
    new Items({
      autoSave: true,
      prefix,
      storage: createDriver(),
      onPersistError: (error) => errors.push(error.code),
      ...settings,
    });
  const load = async (settings) => {
    const items = start(settings);
    await items.ready;
    return items;
  };
  await contract[name]({ start, load, prefix, errors, driver: createDriver() });
  assertSame(errors, []);
  const leftovers = await load();
  leftovers.clear();
  await leftovers.flush();
}

const plain = {
  text: 'héllo; "wörld" = 100% + 👩🏽‍🌾\n',
  digits: '5',
  word: 'true',
  missing: 'undefined',
  empty: '',
  zero: 0,
  no: false,
  nothing: null,
  list: [1, { a: [] }],
};

const contract = {
  async 'plain values come back with their types'({ load }) {
    const items = await load();
    for (const [key, value] of Object.entries(plain)) items.setItem(key, value);
    await items.flush();
    const again = await load();
    for (const [key, value] of Object.entries(plain)) assertSame(again.getItem(key), value);
  },

  async 'values that JSON lacks come back'({ load }) {
    const value = [new Date(5), new Map([[1, new Set([2n])]]), NaN, -Infinity, new Uint16Array([1, 65535])];
    const items = await load();
    items.setItem('rich', value);
    await items.flush();
    assertSame((await load()).exportItems(), { rich: value });
  },

  async 'any text is a key'({ load }) {
    const keys = ['a b', 'a::b', 'a:b', 'a/b', 'a?b', 'a=b;c', '100%', 'ключ', 'cost$', '__proto__', 'constructor'];
    const items = await load();
    keys.forEach((key, index) => items.setItem(key, index));
    await items.flush();
    const again = await load();
    assertSame(Object.keys(again.exportItems()).sort(), keys.toSorted());
    keys.forEach((key, index) => assertSame(again.getItem(key), index));
  },

  async 'loading writes nothing'({ load }) {
    await (await load({ values: { coins: { valueDefault: 3 } } })).flush();
    assertSame((await load()).length, 0);
  },

  async 'the last of many writes stands'({ load }) {
    const items = await load();
    for (let count = 1; count <= 20; count++) items.saveItem('count', count);
    await items.flush();
    assertSame((await load()).getItem('count'), 20);
  },

  async 'a removed item stays removed'({ load }) {
    const items = await load();
    items.setItem('gone', 1);
    items.setItem('kept', 2);
    await items.flush();
    items.removeItem('gone');
    await items.flush();
    assertSame((await load()).exportItems(), { kept: 2 });
  },

  async 'clear leaves the keys of another store'({ load, prefix }) {
    const [ours, theirs] = [await load(), await load({ prefix: `x${prefix}` })];
    for (const items of [ours, theirs]) {
      items.setItem('key', 1);
      await items.flush();
    }
    const clearing = await load();
    clearing.clear();
    await clearing.flush();
    assertSame([(await load()).length, (await load({ prefix: `x${prefix}` })).length], [0, 1]);
    theirs.clear();
    await theirs.flush();
  },

  async 'changes made before loading ends are replayed'({ start, load }) {
    const items = await load();
    items.setItem('coins', 10);
    items.setItem('user', { name: 'Red', level: 4 });
    await items.flush();
    const early = start({ values: { user: { valueDefault: { name: 'Blue', level: 1 } } } });
    early.increase('coins');
    early.getItem('user').name = 'Green';
    await early.flush();
    for (const each of [early, await load()]) {
      assertSame([each.getItem('coins'), each.getItem('user')], [11, { name: 'Green', level: 4 }]);
    }
  },

  async 'two stores that change different fields both keep their change'({ load }) {
    const values = { user: { valueDefault: { a: 0, b: 0 } } };
    const [first, second] = [await load({ values }), await load({ values })];
    first.getItem('user').a = 1;
    await first.flush();
    second.getItem('user').b = 2;
    await second.flush();
    assertSame((await load()).getItem('user'), { a: 1, b: 2 });
  },

  async 'damaged text gives the default, and is kept before it is overwritten'({ load, driver, prefix, errors }) {
    await driver.setItem(`${prefix}coins`, '{"cut');
    const items = await load({ values: { coins: { valueDefault: 3 } } });
    assertSame([items.getItem('coins'), errors.splice(0)], [3, ['corrupt']]);
    items.setItem('coins', 4);
    await items.flush();
    assertSame([(await load()).exportItems(), await driver.getItem(`${prefix}coins~kept`)], [{ coins: 4 }, '{"cut']);
    await driver.removeItem(`${prefix}coins~kept`);
  },
};

export const contractChecks = Object.keys(contract);

function assertSame(actual, expected) {
  if (describe(actual) !== describe(expected))
    throw new Error(`Expected ${describe(expected)}, got ${describe(actual)}`);
}

function describe(value) {
  if (typeof value !== 'object' || value === null) return `${typeof value} ${String(value)}`;
  const parts =
    value instanceof Date ? [value.getTime()] : Symbol.iterator in value ? [...value] : Object.entries(value);
  return `${value[Symbol.toStringTag] ?? (Array.isArray(value) ? 'Array' : 'Object')}(${parts.map(describe).join(', ')})`;
}
