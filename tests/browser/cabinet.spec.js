import { expect, expectProblems, test } from '../support/fixtures.js';
import { html } from '../support/site.js';
import { itemsOf, localStorageOf, openTabs, scriptWith } from '../support/tabs.js';

test('$cabinet.ready and .saving follow the driver', async ({ page, open }) => {
  await open(`<p x-data x-effect="(window.seen ??= []).push($cabinet.ready + ' ' + $cabinet.saving)"></p>`, {
    scripts: scriptWith('data-driver="indexeddb"'),
  });
  const seen = () => page.evaluate(() => window.seen.filter((status, index, all) => status !== all[index - 1]));
  await expect.poll(seen).toEqual(['false false', 'true false']);
  await page.evaluate(() => (Cabinet.items.coins = 1));
  await expect.poll(seen).toEqual(['false false', 'true false', 'true true', 'true false']);
});

test('a downloaded save brings everything back after an erase', async ({ page, open }) => {
  await open(`<body x-items="{ coins: 0 }"><output x-item="coins"></output>
    <button id="export" @click="$cabinet.download('game.json')">Export</button><button id="erase" @click="$cabinet.clearAll()">Erase</button>
    <input type="file" @change="$cabinet.importSave($event.target.files[0])"></body>`);
  await page.evaluate(() => (Cabinet.items.coins = 7));
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#export')]);
  expect(download.suggestedFilename()).toBe('game.json');
  await page.click('#erase');
  await expect(page.locator('output')).toHaveText('0');
  await page.setInputFiles('input', await download.path());
  await expect(page.locator('output')).toHaveText('7');
  expect(await localStorageOf(page)).toEqual({ cabinet_coins: '7' });
});

for (const driver of ['local', 'indexeddb']) {
  test(`on ${driver}, a scope keeps users apart and switches while the page runs`, async ({ page, open }) => {
    await open(`<output x-items="{ coins: 0 }" x-item="coins"></output>`, {
      scripts: scriptWith(`data-driver="${driver}" data-scope="ann"`),
    });
    const become = (scope) => page.evaluate((name) => Cabinet.configure({ scope: name }), scope);
    await page.evaluate(() => void Object.assign(Cabinet.items, { coins: 5, pet: 'owl' }));
    await become('bob');
    expect(await itemsOf(page)).toEqual({ coins: 0 });
    await page.evaluate(() => Cabinet.items.increase('coins'));
    await become(null);
    await page.evaluate(() => Cabinet.clearAll());
    await become('bob');
    await expect(page.locator('output')).toHaveText('1');
    await page.reload();
    expect(await itemsOf(page)).toEqual({ coins: 5, pet: 'owl' });
  });
}

test('a kiosk neither reads nor writes storage', async ({ page, open }) => {
  await page.addInitScript(() => (localStorage.cabinet_coins = '9'));
  await open(`<body x-items="{ coins: 0, cart: { storage: 'cookie' } }">`, {
    scripts: scriptWith('data-persist="false"'),
  });
  await page.evaluate(() => Cabinet.items.increase('coins') ?? Cabinet.items.setItem('cart', [1]));
  expect([await itemsOf(page), await localStorageOf(page)]).toEqual([{ coins: 1, cart: [1] }, { cabinet_coins: '9' }]);
  expect(await page.evaluate(() => document.cookie)).toBe('');
});

test('settings come from the tag and from configure, and mistakes are named', async ({ page, open, problems }) => {
  await open('<body x-items="{ lives: 1 }">', {
    scripts: scriptWith('data-prefix="game:" data-auto-save="false" data-driver="locale"'),
  });
  await expectProblems(problems, /Unknown driver "locale"\. Known: local, session/);
  const length = await page.evaluate(() => {
    Cabinet.configure({ saveDelay: 0, defaults: { maximum: 9 }, values: { coins: { valueDefault: 8 } } });
    Cabinet.items.coins += 5;
    Cabinet.items.lives += 50;
    return localStorage.length;
  });
  expect([length, await localStorageOf(page)]).toEqual([0, { 'game:coins': '9', 'game:lives': '9' }]);
  await expect(page.evaluate(() => Cabinet.configure({ autosave: true }))).rejects.toThrow(
    'Unknown setting "autosave"',
  );
  await expect(page.evaluate(() => (Cabinet.items.length = 1))).rejects.toThrow("setItem('length'");
});

test('Cabinet.store is saved, keeps methods and getters at any depth, and follows other tabs', async ({
  context,
  site,
}) => {
  const head = `<script>document.addEventListener('alpine:init', () => {
    Cabinet.store('shop', {
      init() { window.starts = (window.starts ?? 0) + 1 },
      cart: { rows: [], add(price) { this.rows.push(price) }, get total() { return this.rows.reduce((a, b) => a + b, 0) } },
      pets: [{ age: 1, get months() { return this.age * 12 } }],
    });
    Cabinet.store('passing', { n: 0 }, false);
  })</script>`;
  const body = `<button x-data @click="$store.shop.cart.add(4); $store.shop.pets[0].age++; $store.passing.n++"
    x-text="[$store.shop.cart.total, $store.shop.pets[0].months, $store.passing.n]"></button>`;
  const [first, second] = await openTabs(context, site.route('/', html(body, { head })), 2);
  expect(await localStorageOf(first)).toEqual({});
  await first.click('button');
  await expect(first.locator('button')).toHaveText('4,24,1');
  await expect(second.locator('button')).toHaveText('4,24,0');
  await first.reload();
  await first.click('button');
  await expect(first.locator('button')).toHaveText('8,36,1');
  expect(await first.evaluate(() => Cabinet.clearAll().then(() => starts))).toBe(1);
  await expect(first.locator('button')).toHaveText('0,12,1');
});

test('Cabinet.store takes over what Spruce saved', async ({ page, open }) => {
  await page.addInitScript(() => (localStorage['__spruce:form'] = '{"name":"Red"}'));
  const head = `<script type="module">Cabinet.store('form', { name: '', age: 1 }, { from: '__spruce:form' })</script>`;
  await open('<p x-data x-text="$store.form.name"></p>', { scripts: scriptWith('') + head });
  await expect(page.locator('p')).toHaveText('Red');
});

const counter = (persist) => `<button x-data="{ count: ${persist} }" @click="count++" x-text="count"></button>`;

test('what the real $persist saved opens through from and through $cabinet.driver', async ({ page, open }) => {
  await open(counter('$persist(0)'));
  await page.click('button', { clickCount: 2 });
  await open(
    `<output x-items="{ total: { valueDefault: 0, from: '_x_count' } }" x-item="total"></output>
    ${counter('$persist(0).using($cabinet.driver)')}`,
    { scripts: scriptWith('data-driver="session"') },
  );
  await page.click('button');
  await page.reload();
  await expect(page.locator('output, button')).toHaveText(['2', '3']);
});

test('$persist on our driver writes no default and survives corrupt text', async ({ page, open, problems }) => {
  await open(counter('$persist(7).using($cabinet.driver)'));
  expect(await localStorageOf(page)).toEqual({});
  for (const text of ['{oops', 'oops']) {
    await page.evaluate((stored) => (localStorage.cabinet__x_count = stored), text);
    await page.reload();
    await page.click('button');
    expect(await localStorageOf(page)).toEqual({ cabinet__x_count: '8', 'cabinet__x_count~kept': text });
    await expectProblems(problems, /corrupt/);
  }
});

test('$persist on an async driver waits behind $cabinet.ready, and says so otherwise', async ({
  page,
  open,
  problems,
}) => {
  const options = { scripts: scriptWith('data-driver="indexeddb"') };
  await page.addInitScript(() => (localStorage._x_count = '4'));
  await open(
    `<template x-data x-if="$cabinet.ready">${counter('$persist(0).using($cabinet.driver)')}</template>`,
    options,
  );
  await page.click('button');
  await page.reload();
  await expect(page.locator('button')).toHaveText('5');
  await open(counter('$persist(0).using($cabinet.driver)'), options);
  expect(await itemsOf(page)).toEqual({ _x_count: 5 });
  await expectProblems(problems, /x-if="\$cabinet.ready"/);
});

test('a provided member is built once, at first use, and a cycle shows its chain', async ({ page, open }) => {
  const head = `<script>document.addEventListener('alpine:init', () => {
    Cabinet.provide('audio', (cabinet) => ({ builds: (window.builds = (window.builds ?? 0) + 1), volume: cabinet.items.volume }));
    Cabinet.provide('hen', (cabinet) => cabinet.egg);
    Cabinet.provide('egg', (cabinet) => cabinet.hen);
  })</script>`;
  await open(`<p x-items="{ volume: 8 }" x-text="$cabinet.audio.volume + ' ' + $cabinet.audio.builds"></p>`, { head });
  await expect(page.locator('p')).toHaveText('8 1');
  await expect(page.evaluate(() => Cabinet.hen)).rejects.toThrow('hen → egg → hen');
});
