import { expect, expectProblems, test } from '../support/fixtures.js';
import { html } from '../support/site.js';
import { itemsOf, localStorageOf, scriptWith } from '../support/tabs.js';

const banner = `<p x-data x-text="$cabinet.error?.code ?? 'fine'"></p>`;

test('corrupt text is reported on every channel, gives the default, and is kept', async ({ page, open, problems }) => {
  await page.addInitScript(() => {
    Object.assign(localStorage, { cabinet_coins: '{oops', cabinet_lives: 'undefined' });
    window.heard = [];
    addEventListener('cabinet:error', ({ detail }) => heard.push(['event', detail.code, detail.key]));
    document.addEventListener('alpine:init', () =>
      Cabinet.configure({ onPersistError: ({ code }) => heard.push(['callback', code]) }),
    );
  });
  await open(`<body x-items="{ coins: 3, lives: 2 }">${banner}</body>`);
  await expect(page.locator('p')).toHaveText('corrupt');
  expect(await itemsOf(page)).toEqual({ coins: 3, lives: 2 });
  await page.evaluate(() => Cabinet.items.coins++);
  expect(await localStorageOf(page)).toMatchObject({ cabinet_coins: '4', 'cabinet_coins~kept': '{oops' });
  expect(await page.evaluate(() => heard)).toEqual([
    ['event', 'corrupt', 'coins'],
    ['callback', 'corrupt'],
  ]);
  await expectProblems(problems, /corrupt: "coins"/);
});

test('a full localStorage keeps the earlier value, saves other keys, and recovers', async ({
  page,
  open,
  problems,
}) => {
  await open(banner);
  await page.evaluate(async () => {
    await Object.assign(Cabinet.items, { note: 'old', n: 1 }).flush();
    for (let size = 2 ** 22; size >= 1; size /= 2) {
      try {
        localStorage[`filler${size}`] = 'x'.repeat(size);
      } catch {
        // Half as much may still fit.
      }
    }
    Object.assign(Cabinet.items, { note: 'long'.repeat(50), n: 2 });
  });
  await expect(page.locator('p')).toHaveText('quota');
  const view = () =>
    page.evaluate(() =>
      Cabinet.flush().then(() => [Cabinet.items.note, localStorage.cabinet_note, localStorage.cabinet_n]),
    );
  expect(await view()).toEqual(['long'.repeat(50), '"old"', '2']);
  await page.evaluate(() => localStorage.removeItem(`filler${2 ** 22}`));
  expect(await view()).toEqual(['long'.repeat(50), `"${'long'.repeat(50)}"`, '2']);
  await expect(page.locator('p')).toHaveText('fine');
  await expectProblems(problems, /quota: "note"/);
});

for (const driver of ['local', 'session', 'cookie', 'indexeddb']) {
  test(`a sandboxed iframe on ${driver} behaves like any page, until reload`, async ({
    page,
    open,
    site,
    problems,
  }) => {
    const inner = `<body x-items="{ coins: { valueDefault: 1, maximum: 3 } }">${banner}
      <button @click="$items.coins++" x-item="coins"></button>
      <template x-if="$cabinet.ready"><i x-data="{ n: $persist(5).using($cabinet.driver) }" x-text="n"></i></template></body>`;
    site.route('/inner', html(inner, { scripts: scriptWith(`data-driver="${driver}"`) }));
    await open('<iframe sandbox="allow-scripts" src="/inner"></iframe>', { scripts: '' });
    const frame = page.frameLocator('iframe');
    await expect(frame.locator('button')).toHaveText('1');
    await frame.locator('button').click({ clickCount: 4 });
    await expect(frame.locator('button, i, p')).toHaveText(['unavailable', '3', '5']);
    // @alpinejs/persist logs on its own that localStorage is denied.
    expect(
      problems.splice(0).filter((line) => /cabinet|Uncaught/.test(line) && !/SecurityError.*\n\s+at/.test(line)),
    ).toEqual([expect.stringMatching(/\[cabinet\] unavailable/)]);
  });
}

test('a cookie over 4,096 bytes is reported, and the earlier one stays', async ({ page, open, problems }) => {
  await open(banner, { scripts: scriptWith('data-driver="cookie"') });
  const set = (length) =>
    page.evaluate((count) => (Cabinet.items.a = 'x'.repeat(count)) && document.cookie.length, length);
  expect([await set(4080), await set(4081)]).toEqual([4096, 4096]);
  await expect(page.locator('p')).toHaveText('too-large');
  await expectProblems(problems, /too-large: "a": 4097 bytes/);
});

test('a cookie that does not stick is reported', async ({ page, open, problems }) => {
  await open(banner);
  await page.evaluate(async () => {
    await Cabinet.persistUsing(Cabinet.drivers.cookie({ path: '/elsewhere' }));
    Cabinet.items.a = 1;
  });
  expect(await itemsOf(page)).toEqual({ a: 1 });
  await expectProblems(problems, /did not stick/);
});
