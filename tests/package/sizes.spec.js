import { expect, test } from '@playwright/test';
import { measureSizes } from '../../scripts/sizes.js';

// Gzipped bytes. Lower one when a build shrinks; raising one needs a reason in the commit.
const budgets = {
  'cabinet.min.js': 68_000,
  'cabinet.alpine.min.js': 86_700,
  'cabinet.extras.min.js': 12_200,
  'cabinet.head.min.js': 1000,
  'cabinet.css': 4700,
  'parts: display': 16_700,
  'parts: items': 32_400,
  'parts: display, menu, items': 52_100,
  Items: 13_600,
  Display: 10_600,
};

test('every build stays within its size budget', async () => {
  const sizes = await measureSizes();
  expect(Object.keys(sizes)).toEqual(Object.keys(budgets));
  for (const [name, budget] of Object.entries(budgets)) expect.soft(sizes[name], name).toBeLessThanOrEqual(budget);
});
