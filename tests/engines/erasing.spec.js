import { expect, test } from '@playwright/test';
import { html, startSite } from '../support/site.js';
import { startFirefox } from './firefox.js';
import { startWebKit } from './webkit.js';

const form = `<body x-items="{ b: { storage: 'session' }, c: { storage: 'cookie' }, d: { storage: 'indexeddb' } }">`;

for (const [engine, start] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  test(`${engine}: a page that declares nothing erases every driver, and creates no database`, async () => {
    const tab = await start();
    const site = await startSite();
    const visit = (path, body) => tab.goto(site.route(path, html(body)));
    const saved = () => tab.evaluate(() => Cabinet.ready.then(() => JSON.stringify(Cabinet.items.exportItems())));
    try {
      await tab.renew?.();
      await visit('/first', '');
      expect(await tab.evaluate(() => Cabinet.clearAll().then(() => indexedDB.databases()))).toEqual([]);

      await visit('/form', form);
      await tab.evaluate(() => Object.assign(Cabinet.items, { b: 2, c: 3, d: 4 }).flush());
      await visit('/filled', form);
      expect(await saved()).toBe('{"b":2,"c":3,"d":4}');

      site.route('/emptied', html(form));
      await visit('/out', '');
      await tab.evaluate(() => void setTimeout(() => Cabinet.clearAll() && location.assign('/emptied')));
      await expect.poll(() => tab.evaluate(() => window.Cabinet && location.pathname).catch(() => '')).toBe('/emptied');
      expect(await saved()).toBe('{}');
    } finally {
      site.close();
      await tab.close();
    }
  });
}
