import { join } from 'node:path';
import { createServer } from 'vite';
import { test as base } from './fixtures.js';
import { root } from './site.js';

/** Addresses are relative to the server of `npm start`, on a free port. */
export const test = base.extend({
  playground: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern
    async ({}, use) => {
      const server = await createServer({ configFile: join(root, 'vite.config.ts'), server: { port: 0, watch: null } });
      await server.listen();
      await use(server.resolvedUrls.local[0]);
      await server.close();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ playground }, use) => use(playground),
});

export async function openMenu(page, title) {
  await page.locator('summary', { hasText: title }).click();
}
