import { expect, test } from '../support/fixtures.js';
import { html } from '../support/site.js';
import { itemsOf, openTabs, scriptWith } from '../support/tabs.js';

const body = `<body x-items="{ n: 0, o: { valueDefault: {} } }"><output x-item="n"></output></body>`;
const pageWith = (site, attributes) => site.route('/', html(body, { scripts: scriptWith(attributes) }));

async function expectInAll(tabs, expected) {
  for (const tab of tabs) await expect.poll(() => itemsOf(tab)).toMatchObject(expected);
}

for (const driver of ['local', 'cookie', 'indexeddb']) {
  test(`on ${driver}, changes, new keys and removals reach the other tab`, async ({ context, site }) => {
    const [first, second] = await openTabs(context, pageWith(site, `data-driver="${driver}"`), 2);
    await second.evaluate(
      () => void Cabinet.items.on('n', ({ driver: name, external }) => (window.heard = [name, external])),
    );
    await first.evaluate(() => void Object.assign(Cabinet.items, { n: 5, fresh: 1 }));
    await expect(second.locator('output')).toHaveText('5');
    await expectInAll([second], { fresh: 1 });
    expect(await second.evaluate(() => heard)).toEqual([driver, true]);
    await first.evaluate(() => Cabinet.items.removeItem('n'));
    await expect(second.locator('output')).toHaveText('0');
  });
}

for (const driver of ['local', 'indexeddb']) {
  test(`on ${driver}, unsaved changes to different fields and things are all kept`, async ({ context, site }) => {
    const tabs = await openTabs(context, pageWith(site, `data-driver="${driver}" data-save-delay="60000"`), 2);
    for (const [index, tab] of tabs.entries()) {
      await tab.evaluate((name) => {
        Cabinet.items.o[name] = true;
        Cabinet.state.addChange(name, 'broken', true);
      }, `tab${index}`);
    }
    for (const tab of tabs) await tab.evaluate(() => Cabinet.flush());
    await expectInAll(tabs, {
      o: { tab0: true, tab1: true },
      'StateHoldr::': { tab0: { broken: true }, tab1: { broken: true } },
    });
  });

  test(`on ${driver}, four tabs that write different fields at the same moment keep them all`, async ({
    context,
    site,
  }) => {
    const tabs = await openTabs(context, pageWith(site, `data-driver="${driver}" data-save-delay="0"`), 4);
    const expected = {};
    for (const tab of tabs) {
      await tab.evaluate((index) => {
        window.go = new BroadcastChannel('go');
        go.onmessage = ({ data }) => (Cabinet.items.o[`${data}.${index}`] = 1);
      }, tabs.indexOf(tab));
    }
    for (let round = 0; round < 10; round++) {
      await tabs[0].evaluate((data) => new BroadcastChannel('go').postMessage(data), round);
      for (const index of tabs.keys()) expected[`${round}.${index}`] = 1;
      await expectInAll(tabs, { o: expected });
    }
  });
}

test('a tab that overwrote writes it had not seen puts their fields back, and only those', async ({ page, open }) => {
  await page.addInitScript(() => (localStorage.cabinet_o = '{"a":0,"b":0,"c":0,"d":0}'));
  await open(body);
  const stored = await page.evaluate(async () => {
    const start = { ...Cabinet.items.o };
    Cabinet.items.o.d = 1;
    await Cabinet.flush();
    // Three tabs wrote just before this one, none aware of another.
    const texts = [start, ...['a', 'b', 'c'].map((field) => ({ ...start, [field]: 1 }))].map((value) =>
      JSON.stringify(value),
    );
    for (const index of [1, 2, 3]) {
      dispatchEvent(
        new StorageEvent('storage', {
          key: 'cabinet_o',
          oldValue: texts[index - 1],
          newValue: texts[index],
          storageArea: localStorage,
        }),
      );
    }
    return JSON.parse(localStorage.cabinet_o);
  });
  expect(stored).toEqual({ a: 1, b: 1, c: 1, d: 1 });
});

const count = (tab) =>
  tab.evaluate(async () => {
    for (let step = 0; step < 200; step++) {
      if (step % 2) Cabinet.items.increase('n');
      else Cabinet.items.update('n', (n) => n + 1);
      await new Promise((resolve) => setTimeout(resolve));
    }
    await Cabinet.flush();
  });

for (const tabCount of [2, 4]) {
  test(`on indexeddb, ${tabCount} tabs adding 200 each count exactly`, async ({ context, site }) => {
    const tabs = await openTabs(context, pageWith(site, 'data-driver="indexeddb" data-save-delay="0"'), tabCount);
    await Promise.all(tabs.map(count));
    await expectInAll(tabs, { n: tabCount * 200 });
  });
}

test('on local, tabs racing on one field end up agreeing', async ({ context, site }) => {
  const tabs = await openTabs(context, pageWith(site, 'data-save-delay="0"'), 2);
  await Promise.all(tabs.map(count));
  const views = () => Promise.all(tabs.map((tab) => tab.evaluate(() => [Cabinet.items.n, +localStorage.cabinet_n])));
  await expect.poll(async () => new Set((await views()).flat()).size).toBe(1);
});

test('one change is one write, which no tab echoes, and localStorage.clear() reaches the others', async ({
  context,
  site,
}) => {
  await context.addInitScript(() => {
    window.writes = 0;
    for (const method of ['setItem', 'removeItem']) {
      Storage.prototype[method] = new Proxy(Storage.prototype[method], {
        apply: (...call) => ++window.writes && Reflect.apply(...call),
      });
    }
  });
  const tabs = await openTabs(context, pageWith(site, ''), 3);
  await tabs[0].evaluate(() => (Cabinet.items.o.a = 1));
  await expectInAll(tabs, { o: { a: 1 } });
  await tabs[0].evaluate(() => Cabinet.items.increase('n'));
  await expectInAll(tabs, { n: 1 });
  const [outsider] = await openTabs(context, site.route('/other', html('')), 1);
  await outsider.evaluate(() => localStorage.clear());
  for (const tab of tabs) await expect.poll(() => itemsOf(tab)).toEqual({ n: 0, o: {} });
  expect(await Promise.all(tabs.map((tab) => tab.evaluate(() => Cabinet.flush().then(() => writes))))).toEqual([
    2, 0, 0,
  ]);
});
