import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { measureSizes } from '../../scripts/sizes.js';

// Gzipped bytes. Lower one when a build shrinks; raising one needs a reason in the commit.
const budgets = {
  'cabinet.min.js': 105_900,
  'cabinet.alpine.min.js': 124_600,
  'cabinet.extras.min.js': 19_200,
  'cabinet.head.min.js': 1000,
  'cabinet.css': 6300,
  'parts: display': 20_200,
  'parts: items': 35_000,
  'parts: display, menu, items': 62_600,
  Items: 14_700,
  Display: 13_300,
};

test('the files of the items part ask to be compiled as they arrive, and no others do', () => {
  const files = readdirSync('dist', { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.js'));
  const hinted = files.filter((file) =>
    readFileSync(`dist/${file}`, 'utf8').startsWith('//# allFunctionsCalledOnLoad'),
  );
  const imported = readFileSync('dist/parts/items.js', 'utf8').match(/shared\/[\w-]+\.js/g);
  expect(new Set(hinted)).toEqual(new Set(['items.js', ...imported].map((file) => `parts/${file}`)));
});

test('every build stays within its size budget', async () => {
  const sizes = await measureSizes();
  expect(Object.keys(sizes)).toEqual(Object.keys(budgets));
  for (const [name, budget] of Object.entries(budgets)) expect.soft(sizes[name], name).toBeLessThanOrEqual(budget);
});
