import { expect, test } from '@playwright/test';
import { measureSizes } from '../../scripts/sizes.js';

// Gzipped bytes. Lower one when a build shrinks; raising one needs a reason in the commit.
const budgets = {
  'cabinet.min.js': 52_000,
  'cabinet.alpine.min.js': 71_000,
  'cabinet.extras.min.js': 12_500,
  'cabinet.head.min.js': 1000,
  'cabinet.css': 5000,
  Items: 13_600,
};

test('every build stays within its size budget', async () => {
  const sizes = await measureSizes();
  expect(Object.keys(sizes)).toEqual(Object.keys(budgets));
  for (const [name, budget] of Object.entries(budgets)) expect.soft(sizes[name], name).toBeLessThanOrEqual(budget);
});
