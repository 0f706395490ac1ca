import { expect, test } from 'vitest';
import { merge } from './merge.js';

const [a, b, c] = [
  { id: 1, n: 0 },
  { id: 2, n: 0 },
  { id: 3, n: 0 },
];

test.each([
  ['different fields', { a: 0, b: 0 }, { a: 1, b: 0 }, { a: 0, b: 2 }, { a: 1, b: 2 }],
  ['one field: mine', { a: 0 }, { a: 1 }, { a: 2 }, { a: 1 }],
  ['a deletion and an addition', { a: 0 }, {}, { a: 0, b: 1 }, { b: 1 }],
  ['their deletion', { a: 0, b: 0 }, { a: 0, b: 1 }, { b: 0 }, { b: 1 }],
  ['an object that both created', undefined, { pot: { a: 1 } }, { pot: { b: 1 } }, { pot: { a: 1, b: 1 } }],
  ['two pushes', [1], [1, 2], [1, 3], [1, 3, 2]],
  ['a push and a removal', [1, 2], [1, 2, 3], [2], [2, 3]],
  ['repeated elements', [1], [1, 1], [1, 2], [1, 2, 1]],
  ['two squares of a board', [0, 0, 0], [1, 0, 0], [0, 0, 2], [1, 0, 2]],
  ['rows by id, one side reordered', [a, b], [{ ...a, n: 1 }, b], [b, a], [b, { ...a, n: 1 }]],
  ['an edit beside an insertion', [a, b], [c, a, b], [a, { ...b, n: 1 }], [c, a, { ...b, n: 1 }]],
  [
    'two new rows that took the same id',
    [a],
    [a, { id: 2, n: 1 }],
    [a, { id: 2, n: 2 }],
    [a, { id: 2, n: 2 }, { id: 2, n: 1 }],
  ],
  [
    'maps',
    new Map([[1, 0]]),
    new Map([[1, 5]]),
    new Map([
      [1, 0],
      [2, 0],
    ]),
    new Map([
      [1, 5],
      [2, 0],
    ]),
  ],
  ['sets', new Set([1]), new Set([2]), new Set([3]), new Set([3, 2])],
  ['undefined elements', [undefined], [undefined, 1], [undefined, 2], [undefined, 2, 1]],
])('merges %s', (_, base, mine, theirs, expected) => {
  expect(merge(...[base, mine, theirs].map((value) => structuredClone(value)))).toEqual(expected);
});
