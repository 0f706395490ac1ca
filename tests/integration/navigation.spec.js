import { library, plugin, script } from '../support/arcade.js';
import { expect, expectProblems, test } from '../support/fixtures.js';
import { component, livewire, serveLivewire } from '../support/livewire.js';
import { htmxTag, turbo } from '../support/morphers.js';
import { html } from '../support/site.js';

const alpine = library('alpinejs/dist/cdn.js');
const navigators = {
  Turbo: { scripts: alpine + turbo },
  'wire:navigate': { scripts: '', end: livewire, wrap: (link) => component(link, { id: 'links' }) },
  'hx-boost in htmx 2': { scripts: alpine + htmxTag('htmx2'), boost: 'hx-boost="true"' },
  'hx-boost in htmx 4': { scripts: alpine + htmxTag('htmx4'), boost: 'hx-boost:inherited="true"' },
};

async function visit(page, name) {
  await page.getByRole('link', { name }).click();
  await expect(page.locator('h1')).toHaveText(name);
  expect(await page.evaluate(() => window.sameDocument)).toBe(true);
}

for (const [name, { scripts, end = '', boost = '', wrap = String }] of Object.entries(navigators)) {
  /** Serves pages, each `{ head, body, attributes }`, that link to one another, and opens the first. */
  const openSite = async (page, site, pages) => {
    serveLivewire(site);
    const links = Object.keys(pages).map((title) => `<a href="/${title}" wire:navigate>${title}</a> `);
    const [first] = Object.entries(pages).map(([title, { head = '', body = '', attributes = '' }]) => {
      const whole = `<body ${boost} ${attributes}><h1>${title}</h1>${wrap(links.join(''))}${body}${end}</body>`;
      return site.route(`/${title}`, html(whole, { scripts: head + scripts }));
    });
    await page.goto(first);
    await page.evaluate(() => (window.sameDocument = true));
  };

  for (const place of ['head', 'body']) {
    test(`with ${name}, a tag in the ${place} sets the scope before any value shows`, async ({ page, site }) => {
      const note = `<p x-items="{ note: '' }" x-init="window.firstSeen = $items.note"><input x-item="note"></p>`;
      const pageOf = (attribute) => {
        const tag = plugin(`${place === 'head' ? 'defer' : ''} ${attribute}`);
        return place === 'head' ? { head: tag, body: note } : { body: note + tag };
      };
      await openSite(page, site, { ada: pageOf('data-scope="1"'), bo: pageOf('data-scope="2"'), guest: pageOf('') });
      await page.fill('input', 'By ada');
      for (const expected of [
        { bo: '', guest: '' },
        { ada: 'By ada', guest: 'By guest', bo: 'By bo' },
      ]) {
        for (const [user, text] of Object.entries(expected)) {
          await page.evaluate(() => (window.firstSeen = null));
          await visit(page, user);
          await expect.poll(() => page.evaluate(() => firstSeen)).toBe(text);
          await expect(page.locator('input')).toHaveValue(text);
          await page.fill('input', `By ${user}`);
        }
      }
      await page.evaluate(() => Cabinet.flush());
      expect(await page.evaluate(() => Object.fromEntries(Object.entries(localStorage)))).toMatchObject({
        '~1~cabinet_note': '"By ada"',
        '~2~cabinet_note': '"By bo"',
        cabinet_note: '"By guest"',
      });
    });
  }

  test(`with ${name}, Back after a sign-out does not bring the user's items back`, async ({ page, site }) => {
    const pageOf = (scope) => ({ head: plugin(`defer data-scope="${scope}"`), body: '<input x-item="note">' });
    await openSite(page, site, { ada: pageOf(1), guest: pageOf('') });
    await page.fill('input', 'Secret');
    await visit(page, 'guest');
    // Livewire starts a page some time after it has shown it.
    await expect(page.locator('input')).toHaveAttribute('data-cabinet');
    // As a server would, if the library asks it again.
    const signedOut = html('<h1>ada</h1><input x-item="note">', { scripts: pageOf('').head + scripts });
    site.route('/ada', signedOut);
    await page.goBack();
    await expect(page.locator('h1')).toHaveText('ada');
    await page.fill('input', 'Stranger');
    await expect.poll(() => page.evaluate(() => localStorage.cabinet_note)).toBe('"Stranger"');
    expect(await page.evaluate(() => localStorage['~1~cabinet_note'])).toBe('"Secret"');
  });

  for (const settings of [
    ['', 'data-persist="false"'],
    ['data-prefix="quiz_"', ''],
  ]) {
    test(`with ${name}, a tag that gains or loses ${settings.join('')} gets one message`, async ({
      page,
      site,
      problems,
    }) => {
      const [first, other] = settings.map((setting) => ({ head: plugin(`defer ${setting}`) }));
      const alike = { head: plugin(`defer data-driver="local" ${settings[0]}`) };
      await openSite(page, site, { first, alike, other });
      await visit(page, 'alike');
      expect(problems).toEqual([]);
      await visit(page, 'other');
      await expectProblems(problems, /This page's data-(persist|prefix) is not that of .* full page load/);
    });
  }

  test(`with ${name}, a scope that a script set outlasts tags that have none`, async ({ page, site }) => {
    const content = { head: plugin(), body: '<input x-item="note">' };
    await openSite(page, site, { hall: content, attic: content });
    await page.evaluate(() => Cabinet.configure({ scope: 7 }));
    await page.fill('input', 'Mine');
    await visit(page, 'attic');
    await expect(page.locator('input')).toHaveValue('Mine');
  });

  test(`with ${name}, directives on the next page's body work`, async ({ page, site }) => {
    const body = '<output x-item="coins"></output><b x-text="$state.collection"></b>';
    await openSite(page, site, {
      hall: { head: plugin(), attributes: 'x-state="hall"' },
      attic: { head: plugin(), attributes: 'x-items="{ coins: 3 }"', body },
    });
    await visit(page, 'attic');
    await expect(page.locator('output, b')).toHaveText(['3', '']);
  });

  // htmx drops the head of a page, with any tag in it.
  for (const place of boost ? ['body'] : ['head', 'body']) {
    test(`with ${name}, the first tag may arrive in a later page's ${place}`, async ({ page, site }) => {
      const counter = '<input type="number" x-item="coins"><output x-item="coins"></output>';
      const attributes = 'x-items="{ coins: 3 }"';
      const body = end ? component(counter, { attributes }) : `<div ${attributes}>${counter}</div>`;
      const tag = script('/dist/cabinet.min.js', 'defer data-scope="9"');
      await openSite(page, site, { hall: {}, attic: place === 'head' ? { head: tag, body } : { body: body + tag } });
      await visit(page, 'attic');
      await expect(page.locator('output')).toHaveText('3');
      await page.fill('input', '4');
      await expect.poll(() => page.evaluate(() => localStorage['~9~cabinet_coins'])).toBe('4');
    });
  }
}

test('x-prefs on the root starts when wire:navigate brings the first tag', async ({ page, site, open }) => {
  serveLivewire(site);
  const rootAttributes = 'x-prefs="theme"';
  site.route('/attic', html(`<p x-items="{ theme: 'dark' }"></p>${livewire}`, { scripts: plugin(), rootAttributes }));
  await open(component('<a href="/attic" wire:navigate>Go</a>') + livewire, { scripts: '', rootAttributes });
  await page.click('a');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('a morphing Turbo refresh takes the scope away at sign-out', async ({ page, site, open }) => {
  const scripts = (attribute) =>
    `${plugin(`defer ${attribute}`)}<meta name="turbo-refresh-method" content="morph">${alpine}${turbo}`;
  const body = `<p x-items="{ note: '' }"><input x-item="note"></p>`;
  await open(body, { scripts: scripts('data-scope="1"') });
  await page.fill('input', 'Mine');
  site.route('/', html(body, { scripts: scripts('') }));
  await page.evaluate(() => Turbo.visit('/', { action: 'replace' }));
  await expect(page.locator('input')).toHaveValue('');
});

test('a stray second tag with no scope leaves the scope alone', async ({ page, open }) => {
  await open('<input x-item="note">', { scripts: plugin('defer data-scope="1"') + plugin() + alpine });
  await page.addScriptTag({ url: '/dist/cabinet.min.js' });
  await page.fill('input', 'Mine');
  await expect.poll(() => page.evaluate(() => localStorage['~1~cabinet_note'])).toBe('"Mine"');
});

test('the answer to a Turbo frame changes the scope', async ({ page, site, open }) => {
  const frame = (user) => `<turbo-frame id="account"><a href="/other">${user}</a><input x-item="note"></turbo-frame>`;
  const options = (scope) => ({ scripts: plugin(`defer data-scope="${scope}"`) + alpine + turbo });
  site.route('/other', html(frame('Bo'), options(2)));
  await open(frame('Ada'), options(1));
  await page.fill('input', 'Secret');
  await page.getByText('Ada').click();
  await expect(page.getByRole('link')).toHaveText('Bo');
  await expect(page.locator('input')).toHaveValue('');
});

for (const name of ['htmx2', 'htmx4']) {
  test(`with ${name}, the manual's trigger sends the saved value at load`, async ({ page, site, open }) => {
    await page.addInitScript(() => (localStorage.cabinet_query = '"tea"'));
    site.route('/search', (request, response) => response.end(request.url));
    const form = `<form hx-get="/search" hx-trigger="alpine:initialized from:document" hx-target="output">
      <input name="query" x-item="query"></form><output></output>`;
    await open(form, { scripts: library(`${name}/dist/htmx.js`, '') + script('/dist/cabinet.alpine.min.js') });
    await expect(page.locator('output')).toHaveText('/search?query=tea');
  });
}
