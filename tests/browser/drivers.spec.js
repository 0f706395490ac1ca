import { readFileSync } from 'node:fs';
import { contractChecks } from '../support/driver-contract.js';
import { expect, expectProblems, test } from '../support/fixtures.js';
import { html } from '../support/site.js';
import { itemsOf, localStorageOf, scriptWith } from '../support/tabs.js';

const fixture = (name) => readFileSync(new URL(`../fixtures/format-1/${name}`, import.meta.url), 'utf8');

for (const driver of ['local', 'session', 'cookie', 'indexeddb', 'localForage']) {
  test(`${driver} keeps the drivers' contract`, async ({ page, open, problems }) => {
    await open('', { head: '<script src="/node_modules/localforage/dist/localforage.min.js"></script>' });
    for (const check of contractChecks) {
      await test.step(check, () =>
        page.evaluate(
          async ([name, sentence]) => {
            const { checkDriver } = await import('/tests/support/driver-contract.js');
            await checkDriver(sentence, Cabinet.Items, Cabinet.drivers[name] ?? (() => localforage));
          },
          [driver, check],
        ),
      );
    }
    await expectProblems(problems, /corrupt/);
  });
}

for (const driver of ['local', 'session', 'cookie', 'indexeddb']) {
  test(`format 1 on ${driver} opens whole`, async ({ page, site }) => {
    await page.goto(site.route('/blank', html('', { scripts: '' })));
    await page.evaluate(
      async ([name, entries, cookies]) => {
        if (name === 'cookie') return cookies.forEach((cookie) => (document.cookie = cookie));
        if (name !== 'indexeddb') return void Object.assign(window[`${name}Storage`], entries);
        const request = indexedDB.open('cabinet', 1);
        request.onupgradeneeded = () => {
          request.result.createObjectStore('writes');
          const store = request.result.createObjectStore('items');
          for (const [key, text] of Object.entries(entries)) store.put(text, key);
        };
        await new Promise((resolve) => (request.onsuccess = resolve));
      },
      [driver, JSON.parse(fixture('entries.json')), fixture('cookies.txt').trim().split('\n')],
    );
    await page.goto(site.route('/', html('', { scripts: scriptWith(`data-driver="${driver}"`) })));
    const { items } = JSON.parse(await page.evaluate(() => Cabinet.ready.then(Cabinet.exportSave)));
    expect(items).toEqual(JSON.parse(fixture('save.json')).items);
    await page.evaluate(() => Cabinet.configure({ scope: 'ann lee' }));
    expect(await itemsOf(page)).toEqual({ coins: 7 });
  });
}

test('a format 1 journal note is applied exactly once, and a mangled one is passed over', async ({ page, open }) => {
  await open('', { scripts: scriptWith('data-driver="indexeddb"') });
  await page.evaluate(() => Cabinet.items.saveItem('coins', 50) ?? Cabinet.flush());
  const mangled = { '~cabinet-journal~cabinet~0': '{"cut', '~cabinet-journal~cabinet~1': '{"id":"1","key":5}' };
  for (let round = 0; round < 2; round++) {
    await page.evaluate((notes) => void Object.assign(localStorage, notes), {
      ...mangled,
      ...JSON.parse(fixture('journal.json')),
    });
    await page.reload();
    expect([await itemsOf(page), await localStorageOf(page)]).toEqual([{ coins: 51 }, mangled]);
  }
});

test('a cookie is percent-encoded JSON for a year, and is written before the setter returns', async ({
  page,
  open,
  context,
}) => {
  await open('', { scripts: scriptWith('data-driver="cookie"') });
  expect(await page.evaluate(() => Cabinet.items.setItem('cart', ['a b+']) ?? document.cookie)).toBe(
    'cabinet_cart=%5B%22a%20b%2B%22%5D',
  );
  const [cookie] = await context.cookies();
  expect(cookie).toMatchObject({ path: '/', sameSite: 'Lax', secure: false });
  expect(Math.round((cookie.expires - Date.now() / 1000) / 86_400)).toBe(365);
});

test('cookie options are applied', async ({ page, open, context }) => {
  await open('');
  await page.evaluate(async () => {
    await Cabinet.persistUsing(Cabinet.drivers.cookie({ sameSite: 'Strict', secure: true, maxAge: null }));
    Cabinet.items.coins = 1;
  });
  expect(await context.cookies()).toMatchObject([{ sameSite: 'Strict', secure: true, expires: -1 }]);
});

test('a cookie that a response sets reaches the page', async ({ page, open, site }) => {
  site.route('/add', '', { 'set-cookie': 'cabinet_coins=9; Path=/' });
  await open('<output x-item="coins"></output>', { scripts: scriptWith('data-driver="cookie"') });
  await page.evaluate(() => fetch('/add'));
  await expect(page.locator('output')).toHaveText('9');
});

test('indexeddb holds more than localStorage can, and reopens a closed connection', async ({ page, open }) => {
  await page.addInitScript(() => {
    const { transaction } = Object.getOwnPropertyDescriptors(IDBDatabase.prototype);
    IDBDatabase.prototype.transaction = function (...args) {
      return transaction.value.apply((window.database = this), args);
    };
  });
  await open('', { scripts: scriptWith('data-driver="indexeddb"') });
  await page.evaluate(async () => {
    await Cabinet.ready;
    database.close();
    Cabinet.items.bytes = new Uint8Array(8_000_000).fill(7);
    await Cabinet.flush();
  });
  await page.reload();
  expect(
    await page.evaluate(() => Cabinet.ready.then(() => [Cabinet.items.bytes.length, Cabinet.items.bytes.at(-1)])),
  ).toEqual([8_000_000, 7]);
});

test('items name their own drivers, and clearAll reaches every one', async ({ page, open, problems }) => {
  await page.addInitScript(() => Object.assign(localStorage, { foreign: 'kept', cabinet_a: '{oops' }));
  await open(
    `<body x-items="{ a: 0, b: { storage: 'session' }, c: { storage: 'cookie' }, d: { storage: 'indexeddb' } }">`,
  );
  const stored = () =>
    page.evaluate(async () => [
      Object.keys(localStorage).sort(),
      Object.keys(sessionStorage),
      document.cookie,
      await Cabinet.drivers.indexeddb().keys(),
    ]);
  await page.evaluate(() => Object.assign(Cabinet.items, { a: 1, b: 22, c: 'é', d: 4 }).flush());
  expect(await stored()).toEqual([
    ['cabinet_a', 'cabinet_a~kept', 'foreign'],
    ['cabinet_b'],
    'cabinet_c=%22%C3%A9%22',
    ['cabinet_d'],
  ]);
  expect(await page.evaluate(() => Cabinet.usage())).toEqual({ a: 1, b: 2, c: 4, d: 1 });
  await page.evaluate(() => Cabinet.clearAll());
  expect(await stored()).toEqual([['foreign'], [], '', []]);
  await expectProblems(problems, /corrupt/);
});

test('switching drivers from markup carries the values over and leaves the old one alone', async ({ page, open }) => {
  await page.addInitScript(() => Object.assign(localStorage, { cabinet_coins: '5', cabinet_unread: '1' }));
  await open(`<button x-item="coins" @click="$cabinet.persistUsing(sessionStorage); $items.coins++"></button>`);
  await page.click('button');
  expect(await localStorageOf(page)).toEqual({ cabinet_coins: '5', cabinet_unread: '1' });
  expect(await page.evaluate(() => Object.fromEntries(Object.entries(sessionStorage)))).toEqual({
    cabinet_coins: '6',
    cabinet_unread: '1',
  });
});

test('assignments before indexeddb has loaded build on the saved value if they read the item', async ({
  page,
  open,
}) => {
  const declared = `x-items="{ visits: 0, score: 3, log: [], volume: 80 }"`;
  const options = { scripts: scriptWith('data-driver="indexeddb"') };
  await open(`<body ${declared}>`, options);
  await page.evaluate(() =>
    Cabinet.ready.then(() => Object.assign(Cabinet.items, { visits: 10, score: 50, log: ['a'], volume: 20 }).flush()),
  );
  await open(
    `<body ${declared}><p x-text="$items.volume"></p>
    <p x-init="$items.volume = 30; $items.visits++; $items.score += 5; $items.log = [...$items.log, 'b']"></p></body>`,
    options,
  );
  expect(await itemsOf(page)).toEqual({ visits: 11, score: 55, log: ['a', 'b'], volume: 30 });
});
