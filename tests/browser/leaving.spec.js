import playwrightConfig from '../../playwright.config.js';
import { expect, test } from '../support/fixtures.js';
import { html } from '../support/site.js';
import { itemsOf, localStorageOf, openTabs, scriptWith } from '../support/tabs.js';

// Playwright switches the back-forward cache off unless told otherwise.
test.use({
  launchOptions: { ...playwrightConfig.use.launchOptions, ignoreDefaultArgs: ['--disable-back-forward-cache'] },
});

const change = `$items.increase('n'); $items.log.push($items.log.length)`;
const body = `<body x-items="{ n: 0, log: [] }"><output x-item="n"></output>
  <a href="/next" @click="${change}">Go</a>
  <button id="reload" @click="${change}; location.reload()">Reload</button></body>`;

/** A script that leaves its page may not get to answer. What it did is checked on the next page. */
function ignoreLeaving(error) {
  if (!/context was destroyed|has been closed/.test(error.message)) throw error;
}

function serve(site, driver, markup = body) {
  const page = html(markup, { scripts: scriptWith(`data-driver="${driver}" data-save-delay="60000"`) });
  site.route('/next', page);
  return site.route('/', page);
}

for (const driver of ['local', 'session', 'cookie', 'indexeddb']) {
  test(`on ${driver}, a change in the click that navigates or reloads is there next time`, async ({ page, site }) => {
    await page.goto(serve(site, driver));
    for (let round = 0; round < 10; round++) {
      await expect(page.locator('output')).toHaveText(String(round));
      await Promise.all([page.waitForEvent('load'), page.click(round % 2 ? '#reload' : 'a')]);
    }
    expect(await itemsOf(page)).toEqual({ n: 10, log: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] });
  });

  test(`on ${driver}, a page restored by Back shows what changed meanwhile`, async ({ page, site }) => {
    await page.goto(serve(site, driver));
    await page.evaluate(() => Cabinet.ready.then(() => (window.isTheSamePage = true)));
    await page.click('a');
    await expect(page.locator('output')).toHaveText('1');
    await page.evaluate(() => Cabinet.items.increase('n', 10) ?? history.back()).catch(ignoreLeaving);
    const view = () =>
      page
        .evaluate(() => [location.pathname, document.querySelector('output').value, window.isTheSamePage])
        .catch(() => []);
    // A message between tabs takes a page out of the cache, and the other drivers send one.
    await expect.poll(view).toMatchObject({ 0: '/', 1: '11', ...(/local|session/.test(driver) && { 2: true }) });
  });
}

for (const driver of ['local', 'cookie', 'indexeddb']) {
  test(`on ${driver}, a change in the click that closes the tab is there next time`, async ({
    page,
    site,
    context,
  }) => {
    const address = serve(site, driver, `<button x-items @click="$items.increase('n'); window.close()">Close</button>`);
    await page.goto(site.route('/opener', html('', { scripts: '' })));
    const [popup] = await Promise.all([
      context.waitForEvent('page'),
      page.evaluate((url) => void window.open(url), address),
    ]);
    await popup.waitForLoadState();
    await Promise.all([
      popup.waitForEvent('close'),
      popup.evaluate(() => void setTimeout(() => document.querySelector('button').click())).catch(ignoreLeaving),
    ]);
    await page.goto(address);
    await expect.poll(() => itemsOf(page)).toEqual({ n: 1 });
  });
}

test("a change made in the page's own pagehide handler is saved", async ({ page, site }) => {
  await page.goto(serve(site, 'indexeddb', `<output x-item="n" @pagehide.window="$items.increase('n')"></output>`));
  await page.reload();
  await page.reload();
  expect([await itemsOf(page), await localStorageOf(page)]).toEqual([{ n: 2 }, {}]);
});

test('on indexeddb, a page that leaves before it has loaded adds to the saved count', async ({ page, site }) => {
  await page.goto(serve(site, 'indexeddb'));
  await page.evaluate(() => Cabinet.items.saveItem('n', 10) ?? Cabinet.flush());
  const hasty = html(`<p x-init="$items.increase('n'); location.replace('/next')"></p>`, {
    head: `<script>IDBFactory.prototype.open = () => ({})</script>`,
    scripts: scriptWith('data-driver="indexeddb"'),
  });
  await page.evaluate((url) => location.assign(url), site.route('/hasty', hasty)).catch(ignoreLeaving);
  await expect(page.locator('output')).toHaveText('11');
});

test('on indexeddb, what a leaving tab left is applied once, over what others saved since', async ({
  site,
  context,
}) => {
  const [leaving, ...staying] = await openTabs(context, serve(site, 'indexeddb'), 3);
  await leaving.evaluate(() => Cabinet.items.increase('n'));
  await staying[0].evaluate(() => Cabinet.items.increase('n', 100) ?? Cabinet.flush());
  await leaving.goto(site.route('/plain', html('', { scripts: '' })));
  for (const tab of staying) await expect(tab.locator('output')).toHaveText('101');
  await staying[0].reload();
  expect([(await itemsOf(staying[0])).n, await localStorageOf(staying[0])]).toEqual([101, {}]);
});

test('the request that leaves carries the cookie set in its click', async ({ page, site }) => {
  await page.goto(serve(site, 'cookie'));
  site.route('/next', (request, response) => response.end(request.headers.cookie));
  await page.click('a');
  await expect(page.locator('body')).toContainText('cabinet_n=1');
});
