import { readFileSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import { expect, test } from 'vitest';
import entries from '../../tests/fixtures/format-1/entries.json';
import { values } from '../../tests/fixtures/format-1/values.js';
import { contentsOf, openItems } from '../../tests/support/stores.js';

test('entries in format 1 open whole, and stay as they are', () => {
  const { items, errors, storage } = openItems({ profile: { version: 2 } }, { saved: entries, prefix: 'cabinet_' });
  expect([items.exportItems(), errors, contentsOf(storage)]).toEqual([values, [], entries]);
});

test('values are written in format 1', () => {
  const { items, storage } = openItems({}, { prefix: 'cabinet_' });
  const { profile: _, ...unversioned } = values;
  for (const [key, value] of Object.entries(unversioned)) items.setItem(key, value);
  expect(storage.length).toBe(Object.keys(unversioned).length);
  expect(entries).toMatchObject(contentsOf(storage));
});

test('data written by the itemsholdr package opens', () => {
  const { ItemsHoldr } = loadAmd('./ItemsHoldr');
  const { storage, reload, errors } = openItems({}, { prefix: 'game::' });
  const saved = { coins: 5, name: 'Blue', team: [{ id: 1 }], muted: false };
  const old = new ItemsHoldr({ autoSave: true, prefix: 'game::', storage });
  for (const [key, value] of Object.entries(saved)) old.setItem(key, value);
  // It saves the text "undefined" for a key that was only read.
  old.getItem('lives');
  expect(storage.getItem('game::lives')).toBe('undefined');
  expect([reload({ lives: { valueDefault: 3 } }).exportItems(), errors]).toEqual([{ ...saved, lives: 3 }, []]);
});

// The package ships only AMD modules.
function loadAmd(name) {
  const exports = {};
  const source = readFileSync(new URL(`../../node_modules/itemsholdr/lib/${name}.js`, import.meta.url), 'utf8');
  runInThisContext(`(define) => {${source}\n}`)((needs, create) =>
    create(undefined, exports, ...needs.slice(2).map(loadAmd)),
  );
  return exports;
}
