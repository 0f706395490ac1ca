import { expect } from '../support/fixtures.js';
import { test } from '../support/saves-fixtures.js';
import { html } from '../support/site.js';
import { itemsOf } from '../support/tabs.js';

const game = `<body x-items="{ coins: 0, bag: [], hero: { valueDefault: { name: 'Blue', level: 1 } } }">
  <button @click="$items.increase('coins')">Earn</button>
  <button @click="$items.bag.push('rope')">Take</button>
  <button @click="$items.increase('coins'); location.reload()">Leave</button>
  <output x-item="coins"></output>
</body>`;

function addGame(site, driver = `Cabinet.http('/saves')`, head = '') {
  const setUp = `<script defer src="/dist/cabinet.extras.min.js"></script>
    <script>document.addEventListener('alpine:init', () => Cabinet.persistUsing(${driver}))</script>`;
  site.route('/', html(game, { head: head + setUp }));
}

async function visit(page, saves) {
  await page.goto(saves.origin);
  await page.evaluate(() => Cabinet.ready);
  return page;
}

const signIn = (context, saves, value = crypto.randomUUID()) =>
  context.addCookies([{ name: 'visitor', value, url: saves.origin }]).then(() => value);
const asText = (data) => ({ data, headers: { 'content-type': 'text/plain' } });
const press = (page, name) => page.getByRole('button', { name }).click();
const flush = (page) => page.evaluate(() => Cabinet.flush());
const onServer = async (page, saves, key) => (await page.request.get(`${saves.origin}/saves/cabinet_${key}`)).text();
const notesOf = (page) => page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes('journal')));

// Browsers log every failed request, and a key's first save starts with a 404.
test.afterEach(({ problems }) => {
  const unexpected = problems.filter((text) => !/^Failed to load resource|^\[cabinet\] driver/.test(text));
  problems.splice(0, Infinity, ...unexpected);
});

test('two profiles share one save through two server processes', async ({ browser, page, site, startSaves }) => {
  addGame(site);
  const [first, second] = [await startSaves(), await startSaves()];
  const phone = await (await browser.newContext()).newPage();
  await signIn(phone.context(), second, await signIn(page.context(), first));
  await visit(page, first);
  await visit(phone, second);

  await press(page, 'Earn');
  await page.evaluate(() => (Cabinet.items.hero.name = 'Red'));
  await flush(page);
  await press(phone, 'Earn');
  await phone.evaluate(() => (Cabinet.items.hero.level = 2));
  await flush(phone);
  await page.evaluate(() => Cabinet.items.rehydrate());

  for (const device of [page, phone]) {
    expect(await itemsOf(device)).toEqual({ coins: 2, bag: [], hero: { name: 'Red', level: 2 } });
  }
  await phone.context().close();
});

test("the playground's server keeps visitors apart", async ({ playwright, startSaves }) => {
  const { origin } = await startSaves();
  const [ours, theirs] = [await playwright.request.newContext(), await playwright.request.newContext()];
  await ours.put(`${origin}/saves/coins`, asText('5'));
  await theirs.put(`${origin}/saves/name`, asText('"Red"'));
  expect(await (await theirs.get(`${origin}/saves/`)).json()).toEqual(['name']);

  const answers = [
    await theirs.get(`${origin}/saves/coins`),
    await theirs.delete(`${origin}/saves/`),
    await theirs.get(`${origin}/saves/..:coins`),
    await theirs.put(`${origin}/saves/${'k'.repeat(201)}`, asText('1')),
  ];
  expect(answers.map((answer) => answer.status())).toEqual([404, 405, 400, 414]);
  expect(await (await ours.get(`${origin}/saves/coins`)).text()).toBe('5');
});

for (const [name, driver] of [
  ['http', `Cabinet.http('/saves')`],
  ['encrypted http', `Cabinet.encrypted(Cabinet.http('/saves'), { passphrase: 'open sesame' })`],
]) {
  test(`${name} delivers every change after an outage with reloads`, async ({ page, site, startSaves }) => {
    addGame(site, driver);
    const saves = await startSaves();
    await signIn(page.context(), saves);
    await visit(page, saves);
    await press(page, 'Earn');
    await press(page, 'Take');
    await flush(page);

    await saves.stop();
    for (const notes of [2, 4]) {
      await press(page, 'Earn');
      await press(page, 'Take');
      // Encrypted notes take a moment. Plain ones are written as the page leaves.
      if (name !== 'http') await expect.poll(() => notesOf(page)).toHaveLength(notes);
      await visit(page, saves);
    }
    await expect(page.locator('output')).toHaveText('3');
    const held = await page.evaluate(() => JSON.stringify(localStorage));
    expect(held.includes('rope')).toBe(name === 'http');

    await saves.start();
    await expect.poll(() => notesOf(page), { timeout: 40_000 }).toEqual([]);
    await page.evaluate(() => localStorage.clear());
    expect(await itemsOf(await visit(page, saves))).toMatchObject({ coins: 3, bag: ['rope', 'rope', 'rope'] });
    expect((await onServer(page, saves, 'bag')).includes('rope')).toBe(name === 'http');
  });
}

test('changes made in the click that leaves all arrive, once each', async ({ page, site, startSaves }) => {
  addGame(site);
  const saves = await startSaves();
  await signIn(page.context(), saves);
  await visit(page, saves);
  for (let count = 0; count < 10; count++) await Promise.all([page.waitForEvent('load'), press(page, 'Leave')]);
  await flush(page);
  expect(await onServer(page, saves, 'coins')).toBe('10');
});

for (const [where, onwards] of [
  ['', undefined],
  [', though another device has played on', '50'],
]) {
  test(`a write that was stored as the page left is not repeated${where}`, async ({ page, site, startSaves }) => {
    addGame(site);
    const saves = await startSaves();
    await signIn(page.context(), saves);
    await visit(page, saves);
    const stored = new Promise((resolve) => {
      saves.intercept = ({ method }, _, forward) => method === 'PUT' && (forward(resolve), true);
    });
    await press(page, 'Earn');
    await stored;
    saves.intercept = () => false;
    await page.goto(site.route('/elsewhere', html('', { scripts: '' })));
    if (onwards) await page.request.put(`${saves.origin}/saves/cabinet_coins`, asText(onwards));

    await flush(await visit(page, saves));
    expect([await onServer(page, saves, 'coins'), await notesOf(page)]).toEqual([onwards ?? '1', []]);
  });
}

test('two tabs that find the same held write apply it once', async ({ context, page, site, startSaves }) => {
  addGame(site);
  const saves = await startSaves();
  await signIn(context, saves);
  await visit(page, saves);
  saves.intercept = (_, response) => response.writeHead(401).end();
  await press(page, 'Earn');
  await flush(page);
  const tabs = [await visit(page, saves), await visit(await context.newPage(), saves)];
  saves.intercept = () => false;
  await Promise.all(tabs.map(flush));
  await press(tabs[1], 'Earn');
  await flush(tabs[1]);
  expect(await onServer(page, saves, 'coins')).toBe('2');
  await expect(page.locator('output')).toHaveText('2');
});

test('a redirect to a sign-in page is not read as a save', async ({ page, site, startSaves }) => {
  addGame(site);
  const saves = await startSaves();
  saves.intercept = (_, response) => response.writeHead(302, { location: '/' }).end();
  await visit(page, saves);
  expect(await page.evaluate(() => Alpine.evaluate(document.body, '$cabinet.error.message'))).toMatch(/Sign in again/);
  // Or it would try again while the server stops.
  await page.close();
});

for (const [source, head, header] of [
  ['a meta tag', '<meta name="csrf-token" content="t=1">', 'x-csrf-token'],
  ["Spring's meta tags", '<meta name="_csrf" content="t=1"><meta name="_csrf_header" content="X-Own">', 'x-own'],
  ["Laravel's cookie", '<script>document.cookie = "XSRF-TOKEN=t%3D1"</script>', 'x-xsrf-token'],
  ["Django's cookie", '<script>document.cookie = "csrftoken=t=1"</script>', 'x-csrftoken'],
]) {
  test(`the CSRF token in ${source} goes to the page's origin only`, async ({ page, site, open }) => {
    const seen = [];
    const cors = ['origin', 'methods', 'headers'].map((name) => [`access-control-allow-${name}`, '*']);
    site.route('/saves/a', ({ method, headers }, response) => {
      if (method === 'PUT') seen.push(headers[header]);
      response.writeHead(200, cors).end();
    });
    await open('', { head: `${head}<script defer src="/dist/cabinet.extras.min.js"></script>` });
    for (const url of ['/saves', `${site.origin.replace('localhost', '127.0.0.1')}/saves`]) {
      await page.evaluate((address) => Cabinet.http(address).setItem('a', '1'), url);
    }
    expect(seen).toEqual(['t=1', undefined]);
  });
}
