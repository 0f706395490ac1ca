import { expect, expectProblems, test } from '../support/fixtures.js';
import { html } from '../support/site.js';
import { itemsOf, scriptWith } from '../support/tabs.js';

const onCookies = { scripts: scriptWith('data-driver="cookie"') };

// Browsers send every name under localhost to loopback, and let such names share cookies.
const onSubdomain = (address) => address.replace('localhost', 'www.shop.localhost');

const setCookies = (page, ...lines) => page.evaluate((all) => all.forEach((line) => (document.cookie = line)), lines);
const codeOf = (page, key, length) =>
  page.evaluate(([name, count]) => Cabinet.items.trySet(name, 'x'.repeat(count)).error?.code ?? 'ok', [key, length]);

test('the write that would pass the budget gets quota, and the site still loads', async ({ page, open, problems }) => {
  await open('', onCookies);
  await page.evaluate(() => ['a', 'b', 'c', 'd', 'e'].forEach((key) => (Cabinet.items[key] = 'ж'.repeat(600))));
  await expectProblems(problems, ...Array(4).fill(/quota: .*budget is 7000\. Keep large items on another driver/));
  expect((await page.reload()).status()).toBe(200);
  expect(Object.keys(await itemsOf(page))).toEqual(['a']);
});

test("the budget counts every scope and store of ours, and not others' cookies", async ({ page, open, problems }) => {
  await open('', { scripts: scriptWith('data-driver="cookie" data-prefix="shop" data-scope="7"') });
  const filler = 'x'.repeat(2000);
  await setCookies(page, `theirs=${filler}`, `~8~shopa=${filler}`, `shopa=${filler}`, `cabinet_a=${filler}`);
  expect([await codeOf(page, 'a', 900), await codeOf(page, 'a', 1000)]).toEqual(['ok', 'quota']);
  await expectProblems(problems, /quota/);
});

test('a store with no prefix has the budget too, to the byte', async ({ page, open, problems }) => {
  await open('');
  const outcome = await page.evaluate(() => {
    const items = new Cabinet.Items({ storage: Cabinet.drivers.cookie({ budget: 9 }) });
    return [items.trySet('a', 1).ok, items.trySet('b', 22).ok, items.trySet('b', 333).ok, document.cookie];
  });
  expect(outcome).toEqual([true, true, false, 'a=1; b=22']);
  await expectProblems(problems, /quota/);
  await expect(page.evaluate(() => Cabinet.drivers.cookie({ budget: '8 KB' }))).rejects.toThrow(/number of bytes/);
});

test('over the budget, a write that shrinks passes, and clearAll takes a damaged cookie', async ({
  page,
  open,
  problems,
}) => {
  await open('', onCookies);
  const filler = 'x'.repeat(3500);
  await setCookies(page, `cabinet_a=${filler}`, `cabinet_b=${filler}`, `cabinet_c=%7B${filler}`);
  await page.reload();
  expect([await codeOf(page, 'a', 3000), await codeOf(page, 'a', 3001)]).toEqual(['ok', 'quota']);
  await page.evaluate(() => Cabinet.items.c ?? Cabinet.clearAll());
  expect(await page.evaluate(() => document.cookie)).toBe('');
  await expectProblems(problems, /quota/, /corrupt/);
});

for (const [change, [old, options, domain]] of Object.entries({
  'is given a domain': ['cabinet_n=1;Path=/', { domain: 'shop.localhost' }, '.shop.localhost'],
  'loses its domain': ['cabinet_n=1;Path=/;Domain=shop.localhost', {}, 'www.shop.localhost'],
  'was written by a server with no path': ['cabinet_n=1', {}, 'www.shop.localhost'],
  'was written with its name encoded otherwise': ['cabinet%5Fn=1;Path=/', {}, 'www.shop.localhost'],
})) {
  test(`a cookie that ${change} is replaced`, async ({ page, site, context }) => {
    await page.goto(onSubdomain(site.route('/a/b', html(''))));
    await setCookies(page, old);
    await page.evaluate((given) => {
      Cabinet.items.addItem('n', { storage: Cabinet.drivers.cookie(given) });
      Cabinet.items.n++;
    }, options);
    expect(await context.cookies()).toMatchObject([{ name: 'cabinet_n', value: '2', path: '/', domain }]);
  });
}

test('a domain that the browser refuses costs no saved value, and is named', async ({ page, open, problems }) => {
  await open('');
  await setCookies(page, 'cabinet_n=1;Path=/');
  await page.evaluate(() => {
    Cabinet.items.addItem('n', { storage: Cabinet.drivers.cookie({ domain: 'other.localhost' }) });
    Cabinet.items.n++;
  });
  expect(await page.evaluate(() => document.cookie)).toBe('cabinet_n=1');
  await expectProblems(problems, /did not stick\. Check its path and domain[^.]*\.$/);
});

test('a write under a path leaves the cookie of the rest of the site', async ({ page, site }) => {
  await page.goto(site.route('/shop/cart', html('')));
  await setCookies(page, 'cabinet_n=1;Path=/');
  await page.evaluate(() => Cabinet.drivers.cookie({ path: '/shop' }).setItem('cabinet_n', '2'));
  expect(await page.evaluate(() => document.cookie)).toBe('cabinet_n=2; cabinet_n=1');
});

for (const call of ["items.removeItem('n')", 'clearAll()']) {
  test(`${call} reaches every path and domain that the page sees`, async ({ page, site, context }) => {
    await page.goto(onSubdomain(site.route('/a/b', html(''))));
    const places = ['/', '/a', '/a/', '/a/b'].flatMap((path) =>
      ['', 'shop.localhost', 'www.shop.localhost'].map((domain) => `cabinet_n=1;Path=${path};Domain=${domain}`),
    );
    await setCookies(page, ...places);
    expect(await context.cookies()).toHaveLength(12);
    await page.evaluate(`Cabinet.${call}`);
    expect(await context.cookies()).toEqual([]);
  });
}

test('a plus is a space where a server has written it so', async ({ page, open }) => {
  const cookies = { a: '%22Ada+L%22', b: '%22C%2B%2B+17%22', c: 'Ada+L', d: '"1+1"', e: '1e+21', f: '%221%20+%201%22' };
  await open('', {
    ...onCookies,
    headers: { 'set-cookie': Object.entries(cookies).map(([key, value]) => `cabinet_${key}=${value}`) },
  });
  expect(await itemsOf(page)).toEqual({ a: 'Ada L', b: 'C++ 17', c: 'Ada L', d: '1+1', e: 1e21, f: '1 + 1' });
});

test('a save file that fits the cookie budget is imported, whichever items it makes larger', async ({ page, open }) => {
  await open('', onCookies);
  // A space takes three bytes in a cookie, so `b` shrinks although its text gets longer.
  const items = { a: 'a'.repeat(3000), b: 'b'.repeat(1300), c: 'c'.repeat(2500) };
  const result = await page.evaluate((items) => {
    Object.assign(Cabinet.items, { a: '', b: ' '.repeat(1200), c: items.c });
    return Cabinet.importSave(JSON.stringify({ format: 'alpine-cabinet', version: 1, items }));
  }, items);
  expect(result.ok).toBe(true);
  await page.reload();
  expect(await itemsOf(page)).toEqual(items);
});
