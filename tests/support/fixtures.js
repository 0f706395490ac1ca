import { test as base, expect } from '@playwright/test';
import axe from 'axe-core';
import { html, startSite } from './site.js';

export { expect };

export const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern
  site: async ({}, use) => {
    const site = await startSite();
    await use(site);
    site.close();
  },

  /** Console errors and warnings, and uncaught errors. A test fails unless it takes out the ones it expects. */
  problems: [
    async ({ context }, use) => {
      const problems = [];
      // The software that stands in for a graphics card warns of its own speed.
      const isProblem = (line) =>
        ['error', 'warning'].includes(line.type()) && !line.text().includes('GL Driver Message');
      context.on('console', (line) => isProblem(line) && problems.push(line.text()));
      context.on('weberror', (failure) => problems.push(`Uncaught: ${failure.error().message}`));
      await use(problems);
      expect(problems).toEqual([]);
    },
    { auto: true },
  ],

  /** Loads markup as a page and returns its address. Takes the options of `html`, and `headers`. */
  open: async ({ page, site }, use) => {
    await use(async (body, options = {}) => {
      const address = site.route('/', html(body, options), options.headers);
      await page.goto(address);
      return address;
    });
  },
});

/** Expects exactly these problems so far, one pattern each, and takes them off the list. */
export async function expectProblems(problems, ...patterns) {
  await expect.poll(() => problems).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
  problems.length = 0;
}

export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
  const { violations } = await page.evaluate((tags) => window.axe.run({ runOnly: tags }), runOnly);
  expect(violations.map(({ id, nodes }) => [id, nodes.map((node) => node.html)])).toEqual([]);
}
