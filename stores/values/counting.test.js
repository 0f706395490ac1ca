import { expect, test } from 'vitest';
import { contentsOf, openItems } from '../../tests/support/stores.js';

const open = () => openItems({ player: { valueDefault: { list: [], map: new Map() } } });

test.each([
  ['player.hits', (player) => player.hits++],
  ['player.log', (player) => (player.log += 'hit')],
  ['player.hits', (player) => (player.hits += player.bonus)],
  ['player.list.2', (player) => player.list[2]--],
  ['player.map.a', ({ map }) => map.set('a', map.get('a') + 1)],
])('counting from the unset %s is refused, and nothing is saved', (path, count) => {
  const { items, storage, errors } = open();
  count(items.getItem('player'));
  expect(errors.map(({ message }) => message)).toEqual([
    `"${path}": there is no value to count from. Check its name, and give it a start in the item's default.`,
  ]);
  expect(items.exportItems()).toEqual({ player: { list: [], map: new Map() } });
  expect(contentsOf(storage)).toEqual({});
});

test('a NaN that is assigned outright is kept, also after another unset field was read', () => {
  const { items, errors } = open();
  const player = items.getItem('player');
  player.hits = (player.hits ?? 0) + 1;
  player.ratio = player.other ?? NaN;
  expect([player.hits, player.ratio, errors]).toEqual([1, NaN, []]);
});
