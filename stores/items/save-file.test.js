import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { values } from '../../tests/fixtures/format-1/values.js';
import { contentsOf, openItems, quotaError, storageWith, unreliable } from '../../tests/support/stores.js';
import { exportSave, importSave } from './save-file.js';

const file = readFileSync(new URL('../../tests/fixtures/format-1/save.json', import.meta.url), 'utf8');
const before = { p_coins: '1', p_other: '2' };
const fileOf = (items) => JSON.stringify({ format: 'alpine-cabinet', version: 1, items });

function open(settings, isAsync = false) {
  const storage = unreliable(storageWith(before), { isAsync });
  const opened = openItems(settings, { storage, prefix: 'p_' });
  return {
    ...opened,
    load: (source) => importSave(opened.items, source),
    saved: () => contentsOf(storage.inner),
  };
}

const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['as it is', file],
  ['as a File', new File([file], 'save.json')],
  ['as text with a BOM', `\uFEFF${file}`],
  ['as bytes with a BOM', new Blob([`\uFEFF${file}`])],
  ['as UTF-16 LE', new Blob([utf16(`\uFEFF${file}`)])],
  ['as UTF-16 BE', new Blob([utf16(`\uFEFF${file}`).swap16()])],
  ['as UTF-16 without a BOM', utf16(file)],
  ['with CRLF', file.replaceAll('\n', '\r\n')],
  ['re-indented', JSON.stringify(JSON.parse(file), null, '\t')],
])('a format 1 file %s replaces everything', async (_, source) => {
  const { load, items, reload } = open();
  expect(await load(source)).toEqual({ ok: true });
  expect([items.exportItems(), reload().exportItems()]).toEqual([values, values]);
  expect(JSON.parse(exportSave(items))).toEqual(JSON.parse(file));
});

test.each([
  ['truncated', file.slice(0, 100), 'corrupt', /cut short/],
  ['empty', new Blob([]), 'corrupt', /cut short/],
  ['in a legacy code page', Buffer.from(fileOf({ name: 'Zoë' }), 'latin1'), 'corrupt', /UTF-8/],
  ['foreign', '{"coins":5}', 'invalid', /not an alpine-cabinet save file/],
  ['from a newer format', file.replace('"version":1', '"version":2'), 'migration', /format 2/],
  ['over 64 MB', new Blob([new Uint8Array(64 * 2 ** 20 + 1)]), 'too-large', /64 MB/],
  [
    'nested too deep',
    fileOf({ deep: 0 }).replace(':0', `:${'['.repeat(1e5)}${']'.repeat(1e5)}`),
    'corrupt',
    /100 deep/,
  ],
  ['with a value that is refused', fileOf({ other: 5, coins: -1 }), 'invalid', /"coins"/],
  ['with a newer item', fileOf({ coins: { $cabinet: 'item', version: 9, value: 1 } }), 'migration', /version 9/],
  ['that is an event', new Event('change'), 'invalid', /text or a File/],
])('a file %s is refused by cause and changes nothing', async (_, source, code, message) => {
  const { load, items, saved, errors } = open({ coins: { validate: (coins) => coins >= 0, version: 0 } });
  const { ok, error } = await load(source);
  expect([ok, error.code, errors]).toEqual([false, code, [error]]);
  expect(error.message).toMatch(message);
  expect([items.exportItems(), saved()]).toEqual([{ coins: 1, other: 2 }, before]);
});

test('importing migrates and clamps', async () => {
  const { load, items } = open({ level: { version: 1, migrate: { 1: (level) => level * 10 }, maximum: 25 } });
  await load(fileOf({ level: 3 }));
  expect(items.exportItems()).toEqual({ level: 25 });
});

test.each([false, true])('an import that does not fit is undone (async: %s)', async (isAsync) => {
  const { load, items, saved, storage } = open({}, isAsync);
  storage.fail = (method, key) => method === 'setItem' && key === 'p_huge' && quotaError();
  expect((await load(fileOf({ coins: 9, huge: 'x' }))).error.code).toBe('quota');
  expect([items.exportItems(), saved()]).toEqual([{ coins: 1, other: 2 }, before]);
});

test('an export holds unsaved changes, and neither defaults nor memory-only items', () => {
  const { items } = openItems({ unset: { valueDefault: 1 }, secret: { persist: false } }, { autoSave: false });
  items.setItem('secret', 1);
  items.setItem('__proto__', 2);
  expect(Object.entries(JSON.parse(exportSave(items)).items)).toEqual([['__proto__', 2]]);
});

test('an export before loading ends is refused, not left incomplete', () => {
  expect(() => exportSave(open({}, true).items)).toThrow('have not loaded');
});

test('no mangled file throws, pollutes a prototype or half imports', async () => {
  const junk = fc.oneof(fc.string(), fc.constantFrom('"__proto__":{"polluted":1},', '"$cabinet":"Map",', 'null'));
  const mangled = fc
    .tuple(fc.nat(file.length), fc.nat(30), junk)
    .map(([at, cut, text]) => file.slice(0, at) + text + file.slice(at + cut));
  const hostile = fc.dictionary(fc.constantFrom('__proto__', 'constructor', 'coins'), fc.jsonValue()).map(fileOf);
  await fc.assert(
    fc.asyncProperty(fc.oneof(mangled, hostile, fc.uint8Array()), async (source) => {
      const { load, items, saved, reload } = open();
      const { ok } = await load(source);
      expect({}.polluted).toBeUndefined();
      if (ok) expect(reload().exportItems()).toEqual(items.exportItems());
      else expect(saved()).toEqual(before);
    }),
    { seed: 20_261_220, numRuns: 500 },
  );
}, 60_000);

test('an import that fits the storage is not refused midway', async () => {
  const storage = storageWith({ p_grows: '"a"', p_shrinks: `"${'b'.repeat(90)}"` });
  const setItem = storage.setItem.bind(storage);
  storage.setItem = (key, text) => {
    if (Object.values({ ...contentsOf(storage), [key]: text }).join('').length > 100) throw quotaError();
    setItem(key, text);
  };
  const { items, errors } = openItems({}, { storage, prefix: 'p_' });
  const next = { grows: 'a'.repeat(90), shrinks: 'b' };
  expect((await importSave(items, fileOf(next))).ok).toBe(true);
  expect([items.exportItems(), errors]).toEqual([next, []]);
});
