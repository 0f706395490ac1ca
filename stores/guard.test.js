import { expect, test } from 'vitest';
import { misspelt, unknownName } from './guard.js';

test.each([
  ['itmes', 'items'],
  ['iten', 'item'],
  ['menus', 'menu'],
  ['pref', 'prefs'],
  ['Menu', 'menu'],
  ['item', undefined],
  ['model', undefined],
  ['ref', undefined],
  ['init', undefined],
])('%s is taken for %s', (name, meant) => {
  expect(misspelt(name, ['item', 'items', 'menu', 'mod', 'prefs'])).toBe(meant);
});

test('an unknown name gets the known ones, and the one that it starts', () => {
  expect(unknownName('setting', 'max', ['minimum', 'maximum'])).toBe(
    'Unknown setting "max". Known: minimum, maximum. Did you mean "maximum"?',
  );
  expect(unknownName('mod', 'x', [])).toBe('Unknown mod "x". Known: none.');
});
