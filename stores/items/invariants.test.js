import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { openItems, quotaError, unreliable } from '../../tests/support/stores.js';

const seeded = { seed: 20_261_220, numRuns: 300 };

const key = fc.oneof(
  fc.string(),
  fc.constantFrom('$cabinet', '$$cabinet', 'value', '__proto__', 'constructor', 'toString', 'id'),
);
const { supported } = fc.letrec((tie) => ({
  supported: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('item', 'Date', 'undefined', null, true, false)),
    // JSON has no negative zero.
    fc.oneof(
      fc.double().map((number) => number + 0 || (Object.is(number, -0) ? 0 : number)),
      fc.bigInt(),
      fc.date(),
    ),
    fc.oneof(
      fc.uint8Array(),
      fc.float64Array(),
      fc.bigInt64Array(),
      fc.uint8Array().map(({ buffer }) => buffer),
    ),
    fc.array(fc.option(tie('supported'), { nil: undefined }), { maxLength: 4 }),
    fc.array(fc.tuple(key, tie('supported')), { maxLength: 4 }).map(Object.fromEntries),
    fc.array(fc.tuple(tie('supported'), tie('supported')), { maxLength: 3 }).map((pairs) => new Map(pairs)),
    fc.array(tie('supported'), { maxLength: 3 }).map((members) => new Set(members)),
  ),
}));

test('any supported value round-trips', () => {
  fc.assert(
    fc.property(supported, (value) => {
      const { items, reload, errors } = openItems({ key: {} });
      items.setItem('key', value);
      expect([reload().exportItems().key, errors]).toEqual([value, []]);
    }),
    seeded,
  );
});

test('any JSON value is stored as plain JSON', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      const { items, storage } = openItems();
      items.setItem('key', value);
      expect(storage.getItem('key')).toBe(JSON.stringify(value));
    }),
    seeded,
  );
});

test('any value arriving over any other is taken exactly', async () => {
  await fc.assert(
    fc.asyncProperty(supported, supported, async (first, second) => {
      const { items, reload } = openItems({ key: {} });
      items.setItem('key', [first]);
      reload().setItem('key', [second]);
      await items.rehydrate();
      expect(items.exportItems().key).toEqual([second]);
    }),
    seeded,
  );
});

test('no stored text throws or pollutes a prototype, and none is lost', () => {
  const tag = fc.constantFrom('item', 'Map', 'Set', 'Date', 'BigInt', 'Uint16Array', 'Int7Array', 'constructor', 1, {});
  const tagged = fc.record(
    { $cabinet: tag, value: fc.jsonValue(), version: fc.jsonValue() },
    { requiredKeys: ['$cabinet'] },
  );
  const whole = fc.oneof(
    fc.json(),
    tagged.map((tree) => JSON.stringify(tree)),
    fc.constantFrom('{"__proto__":{"polluted":1}}', '{"o":{"constructor":{"prototype":{"polluted":1}}}}'),
  );
  const text = fc.oneof(
    whole,
    fc.string(),
    fc.tuple(whole, fc.nat(40), fc.string()).map(([json, at, junk]) => json.slice(0, at) + junk),
  );
  const settings = fc.constantFrom(
    {},
    { valueDefault: { o: { a: 1 } } },
    { valueDefault: 1, maximum: 5 },
    { each: Boolean, type: [Date] },
  );
  fc.assert(
    fc.property(text, settings, (stored, own) => {
      const { items, storage, errors } = openItems({ key: own }, { saved: { key: stored } });
      items.exportItems();
      expect([{}.polluted, storage.getItem('key')]).toEqual([undefined, stored]);
      const isDamaged = errors.length > 0;
      items.removeItem('key');
      expect(storage.getItem('key~kept')).toBe(isDamaged ? stored : null);
    }),
    { ...seeded, numRuns: 1000 },
  );
});

const values = { n: { valueDefault: 0 }, o: { valueDefault: { a: 0, b: 0 } }, list: { valueDefault: [] } };
const initial = () => ({ n: 0, o: { a: 0, b: 0 }, list: [] });

// Each operation is what to do to the store, and the same done to the model.
const operations = {
  set: [(items, x) => items.setItem('n', x), (model, x) => (model.n = x)],
  increase: [(items, x) => items.increase('n', x), (model, x) => (model.n += x)],
  field: [(items, x) => (items.getItem('o')[x % 2 ? 'a' : 'b'] = x), (model, x) => (model.o[x % 2 ? 'a' : 'b'] = x)],
  push: [(items, x) => items.getItem('list').push(x), (model, x) => model.list.push(x)],
  remove: [
    (items, x) => items.removeItem(Object.keys(values)[x % 3]),
    (model, x) => Object.assign(model, Object.fromEntries([Object.entries(initial())[x % 3]])),
  ],
  clear: [(items) => items.clear(), (model) => Object.assign(model, initial())],
  save: [(items) => items.saveAll(), () => {}],
  rehydrate: [(items) => void items.rehydrate(), () => {}],
};

test('random operations, reloads and driver failures agree with a simple model', async () => {
  const step = fc.constantFrom(
    ...Object.keys(operations),
    'tick',
    'wait',
    'reload',
    'fail reads',
    'fail writes',
    'fill',
    'mend',
  );
  const failures = {
    'fail reads': (method) => method === 'getItem' && new Error('Offline'),
    'fail writes': (method) => /set|remove/.test(method) && new Error('Offline'),
    fill: (method) => method === 'setItem' && quotaError(),
    mend: () => undefined,
  };
  vi.useFakeTimers();
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { maxLength: 60, size: 'max' }),
      fc.boolean(),
      fc.constantFrom(0, 100),
      async (steps, isAsync, saveDelay) => {
        vi.clearAllTimers();
        const storage = unreliable(undefined, { isAsync });
        const opened = openItems(values, { storage, saveDelay, prefix: 'p_' });
        let { items } = opened;
        const model = initial();
        const reload = async () => {
          storage.fail = failures.mend;
          await items.flush();
          await items.flush();
          expect(items.exportItems()).toEqual(model);
          items = opened.reload();
        };
        for (const [index, name] of steps.entries()) {
          if (name === 'reload') await reload();
          else if (name === 'tick') await Promise.resolve();
          else if (name === 'wait') await vi.advanceTimersByTimeAsync(300);
          else if (name in failures) storage.fail = failures[name];
          else [items, model].forEach((subject, side) => operations[name][side](subject, index + 1));
        }
        await reload();
        await items.ready;
        expect(items.exportItems()).toEqual(model);
      },
    ),
    { ...seeded, numRuns: 500 },
  );
  vi.useRealTimers();
}, 60_000);
