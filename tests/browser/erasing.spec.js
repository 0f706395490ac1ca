import { expect, test } from '../support/fixtures.js';
import { html } from '../support/site.js';
import { itemsOf, localStorageOf, scriptWith } from '../support/tabs.js';

const form = `<body x-items="{
  a: { storage: 'local' }, b: { storage: 'session' }, c: { storage: 'cookie' }, d: { storage: 'indexeddb' } }">`;
const values = { a: 1, b: 2, c: 3, d: 4 };

async function fill(page, site, attributes = '') {
  await page.goto(site.route('/form', html(form, { scripts: scriptWith(attributes) })));
  await page.evaluate((all) => Cabinet.ready.then(() => Object.assign(Cabinet.items, all).flush()), values);
}

async function saved(page, site, attributes = '') {
  await page.goto(site.route('/form', html(form, { scripts: scriptWith(attributes) })));
  await page.evaluate(() => Cabinet.ready);
  return JSON.parse(await page.evaluate(() => JSON.stringify(Cabinet.items.exportItems())));
}

const writeNote = (page, key) =>
  page.evaluate((name) => {
    const id = `1.${name}`;
    localStorage[`~cabinet-journal~cabinet~${id}`] = JSON.stringify({ id, key: name, base: null, text: '9' });
  }, key);

for (const driver of ['local', 'session', 'cookie', 'indexeddb', 'memory']) {
  test(`a page on ${driver} removes items that another page declared`, async ({ page, site, open }) => {
    await fill(page, site);
    await open('', { scripts: scriptWith(`data-driver="${driver}"`) });
    await page.evaluate(() => ['a', 'b', 'c'].forEach((key) => Cabinet.items.removeItem(key)) ?? Cabinet.flush());
    expect(await saved(page, site)).toEqual({ d: 4 });
    await open('', { scripts: scriptWith(`data-driver="${driver}"`) });
    await page.evaluate(() => Cabinet.items.removeItem('d') ?? Cabinet.flush());
    expect(await page.evaluate(() => Cabinet.drivers.indexeddb().keys())).toEqual([]);
  });

  test(`clearAll on ${driver} erases one scope from every driver`, async ({ page, site, open }) => {
    for (const scope of ['', '7', '77']) await fill(page, site, `data-scope="${scope}"`);
    await open('', { scripts: scriptWith(`data-driver="${driver}" data-scope="7"`) });
    await page.evaluate(() => Cabinet.clearAll());
    expect(await page.evaluate(() => Cabinet.drivers.indexeddb().keys())).toEqual(['cabinet_d', '~77~cabinet_d']);
    expect(await saved(page, site, 'data-scope="7"')).toEqual({});
    expect([await saved(page, site), await saved(page, site, 'data-scope="77"')]).toEqual([values, values]);
  });
}

test('clearAll empties the sync drivers before it returns, and spares the keys of others', async ({
  page,
  site,
  open,
}) => {
  await fill(page, site);
  await open('<script>document.cookie = "theirs=1"; localStorage.theirs = sessionStorage.theirs = 1</script>');
  const left = await page.evaluate(() => {
    void Cabinet.clearAll();
    return [Object.keys(localStorage), Object.keys(sessionStorage), document.cookie];
  });
  expect(left).toEqual([['theirs'], ['theirs'], 'theirs=1']);
});

test('erasing creates no database, and leaves no note', async ({ page, open }) => {
  await open('');
  await page.evaluate(() => Cabinet.items.removeItem('draft') ?? Cabinet.clearAll());
  expect([await page.evaluate(() => indexedDB.databases()), await localStorageOf(page)]).toEqual([[], {}]);
});

for (const [call, left] of Object.entries({
  '$cabinet.clearAll()': {},
  "$items.removeItem('d')": { a: 1, b: 2, c: 3 },
})) {
  test(`${call} holds though the page ends before IndexedDB answers`, async ({ page, site, open }) => {
    await fill(page, site);
    site.route('/bye', html('<h1>Bye</h1>', { scripts: '' }));
    await open(`<a x-data href="/bye" @click="${call}">Sign out</a>`, {
      head: '<script>indexedDB.databases = () => new Promise(() => {})</script>',
    });
    await page.getByText('Sign out').click();
    await expect(page.locator('h1')).toHaveText('Bye');
    const note = await page.evaluate(() => Object.entries(localStorage).find(([key]) => key.includes('journal')));
    expect(await saved(page, site)).toEqual(left);

    await fill(page, site);
    await page.evaluate(([key, text]) => localStorage.setItem(key, text), note);
    expect(await saved(page, site)).toEqual(values);
    expect(await localStorageOf(page)).toEqual({ cabinet_a: '1' });
  });

  test(`${call} drops a write that an earlier page left in the journal`, async ({ page, site, open }) => {
    await fill(page, site);
    await open('<p x-data></p>');
    await writeNote(page, 'cabinet_d');
    await writeNote(page, '~7~cabinet_d');
    await page.evaluate((code) => Alpine.evaluate(document.querySelector('p'), code) && undefined, call);
    await page.evaluate(() => Cabinet.flush());
    expect([await saved(page, site), await saved(page, site, 'data-scope="7"')]).toEqual([left, { d: 9 }]);
  });
}

for (const markup of ['', form]) {
  test(`what is set right after clearAll stays (${markup ? 'database open' : 'not yet open'})`, async ({
    page,
    site,
    open,
  }) => {
    await fill(page, site);
    await open(markup);
    await page.evaluate(async () => {
      await Cabinet.ready;
      const erased = Cabinet.clearAll();
      Cabinet.items.addItem('d', { storage: Cabinet.drivers.indexeddb() });
      Cabinet.items.saveItem('d', 5);
      await erased;
      await Cabinet.flush();
    });
    expect(await saved(page, site)).toEqual({ d: 5 });
  });
}

test('a removed item that was read ahead does not come back when it is declared', async ({ page, site, open }) => {
  await fill(page, site);
  await open(`<body x-items="{ other: { storage: 'indexeddb' } }">`);
  await page.evaluate(async () => {
    await Cabinet.ready;
    Cabinet.items.removeItem('d');
    Cabinet.items.addItem('d', { storage: 'indexeddb', valueDefault: 0 });
  });
  expect((await itemsOf(page)).d).toBe(0);
});

test('a tab that shows the items hears that they are gone', async ({ page, context, site }) => {
  await fill(page, site);
  const other = await context.newPage();
  await other.goto(site.route('/out', html('')));
  await other.evaluate(() => Cabinet.clearAll());
  await expect.poll(() => page.evaluate(() => JSON.stringify(Cabinet.items.exportItems()))).toBe('{"b":2}');
});

test('a declared item is removed from its own driver only', async ({ page, site, open }) => {
  await fill(page, site);
  await open(`<body x-items="{ b: 0 }">`);
  await page.evaluate(() => Cabinet.items.removeItem('b') ?? Cabinet.flush());
  expect(await saved(page, site)).toEqual(values);
});

for (const attribute of ['data-persist="false"', 'data-prefix=""']) {
  test(`with ${attribute}, clearAll does not search the drivers`, async ({ page, site, open }) => {
    await fill(page, site);
    await open('', { scripts: scriptWith(attribute) });
    await page.evaluate(() => Cabinet.clearAll());
    expect(await saved(page, site)).toEqual(values);
  });
}

test('drivers that are denied, and that the page does not use, cause no failure', async ({ page, site, open }) => {
  await fill(page, site);
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    for (const name of ['sessionStorage', 'indexedDB']) Object.defineProperty(window, name, { get });
  });
  await open('');
  await page.evaluate(() => Cabinet.items.removeItem('b') ?? Cabinet.clearAll());
  expect(await page.evaluate(() => [document.cookie, localStorage.length])).toEqual(['', 0]);
});
