import { arcade, expectArcadeWorks, library, script } from '../support/arcade.js';
import { expect, expectProblems, test } from '../support/fixtures.js';
import { html } from '../support/site.js';

const alpine = library('alpinejs/dist/cdn.js');
const tag = (name, settings = '') => script(`/dist/parts/${name}.js`, `type="module" ${settings}`);
const tags = (...names) => ({ scripts: names.map((name) => tag(name)).join('') + alpine });
const features = ['items', 'state', 'mods', 'display', 'menu', 'dialog', 'draft', 'actions', 'slots'];

const mute = '<label>Mute <input type="checkbox" x-item="muted"></label>';
const schema = `<div x-menu="{ title: 'Sound', options: [{ type: 'boolean', title: 'Mute', item: 'muted' }] }"></div>`;
const styles = (page) =>
  page.evaluate(() =>
    document.adoptedStyleSheets.flatMap((sheet) => [...sheet.cssRules].map((rule) => rule.cssText)).join(),
  );

test('the parts do what the whole script does, with the same styles, in any order and number', async ({
  page,
  open,
}) => {
  await open(arcade);
  const whole = await styles(page);
  for (const order of [features, [...features.toReversed(), 'menu']]) {
    await open(arcade, tags(...order));
    await expectArcadeWorks(page);
    expect(await styles(page)).toBe(whole);
  }
});

test('the items part saves a checkbox, and brings no styles', async ({ page, open }) => {
  await open(mute, tags('items'));
  await page.getByLabel('Mute').check();
  await page.reload();
  await expect(page.getByLabel('Mute')).toBeChecked();
  expect(await styles(page)).toBe('');
});

test('the display part sizes its content before Alpine, and touches no storage', async ({ page, open }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, 'localStorage', { get: () => console.error('Storage was used.') }),
  );
  const measure = `<script type="module">window.measured = document.querySelector('canvas').width</script>`;
  await open('<main x-display><canvas x-display:content.buffer></canvas></main>', {
    scripts: tag('display') + measure + alpine,
  });
  expect(await page.evaluate(() => window.measured)).toBe(1264);
  expect(await styles(page)).not.toMatch(/cabinet-option|cabinet-page/);
});

test('the menu part brings the items that its options save', async ({ page, open }) => {
  await open(schema, tags('menu'));
  await page.getByText('Sound').click();
  await page.getByLabel('Mute').check();
  await page.reload();
  expect(await page.evaluate(() => Cabinet.items.muted)).toBe(true);
});

for (const [part, markup] of Object.entries({
  state: `<p x-state="cellar" x-init="$state.lamp.lit = true" x-text="$state.lamp.lit && 'Works'"></p>`,
  mods: '<p x-mod.enabled="hints">Works</p>',
  dialog: '<div x-dialog.once="hello" hidden><p>Works</p></div>',
})) {
  test(`the ${part} part works alone`, async ({ page, open }) => {
    await open(markup, tags(part));
    await expect(page.locator('p', { hasText: 'Works' })).toBeVisible();
  });
}

test('settings on any tag hold for all parts', async ({ page, open }) => {
  const scripts =
    tag('display', 'data-driver="session"') + tag('items', 'data-namespace="cab" data-prefix="my_"') + alpine;
  await open(`<main x-cab-display><div x-cab-display:content>${mute.replace('x-', 'x-cab-')}</div></main>`, {
    scripts,
  });
  await page.getByLabel('Mute').check();
  await expect.poll(() => page.evaluate(() => sessionStorage.my_muted)).toBe('true');
  await expect(page.locator('main')).toHaveCSS('height', '712px');
});

test('IndexedDB, save files and saved stores are parts, in any order', async ({ page, open }) => {
  const store = `<script type="module">Cabinet.store('cart', { count: 0 })</script>`;
  const scripts =
    tag('items', 'data-driver="indexeddb"') +
    tag('saved-stores') +
    tag('save-files') +
    tag('indexeddb') +
    store +
    alpine;
  await open(
    `<button x-data x-show="$cabinet.ready" @click="$store.cart.count++" x-text="$store.cart.count"></button>`,
    { scripts },
  );
  await page.getByRole('button').click();
  await page.reload();
  await expect(page.getByRole('button')).toHaveText('1');
  expect(await page.evaluate(() => [JSON.parse(Cabinet.exportSave()).items, localStorage.cabinet_store_cart])).toEqual([
    { store_cart: { count: 1 } },
    undefined,
  ]);
});

for (const [missing, markup, loaded = 'display'] of [
  ['items', `${mute}${mute}<p x-text="$items.muted"></p>`],
  ['state', `<button x-init="$state.addChange('a', 'b', 1)" x-show="$state.a.b"></button>`],
  ['mods', '<p x-mod="hints"></p>'],
  ['mods', '<div x-menu.mods></div>', 'menu'],
  ['display', '<main x-display><p x-display:content></p></main>', 'items'],
  ['menu', `<details x-menu><summary>A</summary></details>${schema}`],
  ['dialog', `<div x-dialog="a" hidden></div><p x-init="$dialogs.open('a')"></p>`],
  ['dialog', '<div x-data><template x-if="true"><div x-dialog="a" hidden></div></template></div>', 'items'],
  ['draft', '<form x-draft="a"><p x-show="$draft.held"></p></form>', 'items'],
  ['actions', '<button x-action="left" x-show="$actions.left"></button>'],
  ['actions', '<div x-menu.actions></div>', 'menu'],
  ['slots', '<div x-menu.slots></div>', 'menu'],
  ['indexeddb', `<p x-items="{ a: { storage: 'indexeddb' } }"></p>`, 'items'],
]) {
  test(`with only ${loaded}, markup that needs ${missing} gets one message that names the file`, async ({
    open,
    problems,
  }) => {
    await open(markup, tags(loaded));
    await expectProblems(problems, new RegExp(`dist/parts/${missing}\\.js`));
  });
}

test('markup that a swap brings, a member of Cabinet and menus in a Display name their part too', async ({
  page,
  open,
  problems,
}) => {
  await open('<main></main>', tags('display'));
  await page.locator('main').evaluate((el, markup) => (el.innerHTML = markup), schema);
  await expectProblems(problems, /x-menu needs the menu part/);
  await expect(page.evaluate(() => Cabinet.exportSave())).rejects.toThrow('dist/parts/save-files.js');
  await expect(page.evaluate(() => Cabinet.configure({ values: { a: {} } }))).rejects.toThrow('dist/parts/items.js');
  const build = () =>
    new Cabinet.Display({ createContents: () => new Image(), menus: () => [] }).createDisplay(document.body);
  await expect(page.evaluate(build)).rejects.toThrow('dist/parts/menu.js');
});

test("without our menu part, @alpinejs/ui's menus need no namespace", async ({ page, open }) => {
  const menu =
    '<div x-data x-menu><button x-menu:button>Actions</button><div x-menu:items><button x-menu:item>Rename</button></div></div>';
  await open(menu + mute, { scripts: library('@alpinejs/ui/dist/cdn.js') + tag('items') + alpine });
  await page.getByText('Actions').click();
  await expect(page.getByText('Rename')).toBeVisible();
});

test('a Turbo visit brings another part and another scope', async ({ page, site, open }) => {
  const turbo = library('@hotwired/turbo/dist/turbo.es2017-umd.js');
  const scripts = tag('items', 'data-scope="2"') + tag('menu') + alpine + turbo;
  site.route('/next', html(schema + mute.replace('Mute', 'Quiet'), { scripts }));
  await open(`${mute}<a href="/next">Next</a>`, { scripts: tag('items', 'data-scope="1"') + alpine + turbo });
  await page.getByLabel('Mute').check();
  await page.getByText('Next').click();
  await expect(page.getByLabel('Quiet')).not.toBeChecked();
  await page.getByText('Sound').click();
  await page.getByLabel('Mute').check();
  await expect(page.getByLabel('Quiet')).toBeChecked();
  await expect.poll(() => page.evaluate(() => Object.keys(localStorage).length)).toBe(2);
});

test('a Turbo visit that only adds a part keeps the scope, and one that drops the scope ends it', async ({
  page,
  site,
  open,
}) => {
  const rest = alpine + library('@hotwired/turbo/dist/turbo.es2017-umd.js');
  const signedIn = tag('items', 'data-scope="1"');
  site.route('/more', html(`<h1>More</h1>${mute}<a href="/out">Next</a>`, { scripts: signedIn + tag('menu') + rest }));
  site.route('/out', html(`<h1>Out</h1>${mute}`, { scripts: tag('items') + rest }));
  await open(`${mute}<a href="/more">Next</a>`, { scripts: signedIn + rest });
  await page.getByLabel('Mute').check();
  for (const [title, checked] of Object.entries({ More: true, Out: false })) {
    await page.getByText('Next').click();
    await expect(page.locator('h1')).toHaveText(title);
    await expect(page.getByLabel('Mute')).toBeChecked({ checked });
  }
});

test("a part whose tag comes after Alpine's works, and is not called missing", async ({ page, open }) => {
  await open(schema, { scripts: tag('items') + alpine + tag('menu') });
  await page.getByText('Sound').click();
  await expect(page.getByLabel('Mute')).toBeVisible();
});

test('a Turbo visit may add a part to the settings that hold, but not bring others', async ({
  page,
  site,
  open,
  problems,
}) => {
  const scripts = tag('items', 'data-prefix="my_"') + alpine + library('@hotwired/turbo/dist/turbo.es2017-umd.js');
  site.route('/more', html('<a href="/other">Other</a>', { scripts: tag('menu') + scripts }));
  site.route('/other', html('', { scripts: tag('mods', 'data-driver="cookie"') + scripts }));
  await open('<a href="/more">More</a>', { scripts });
  await page.getByText('More').click();
  await page.getByText('Other').click();
  await expectProblems(problems, /This page's data-driver is not that of/);
});

test("the extras' script works over the parts", async ({ page, open }) => {
  await open(mute, { scripts: script('/dist/cabinet.extras.min.js') + tag('items') + alpine });
  await page.evaluate(() => Cabinet.persistObject('player', { lives: 3 }).lives--);
  await expect.poll(() => page.evaluate(() => localStorage.cabinet_player)).toBe('{"lives":2}');
});

test('a Turbo visit waits for the parts that it brings, so nothing starts twice', async ({ page, site, open }) => {
  const rest = alpine + library('@hotwired/turbo/dist/turbo.es2017-umd.js');
  const body = `<p x-data="{ hits: $state.door.hits ?? 5 }" x-init="$items.increase('coins', 10); $state.door.open = true" x-text="hits"></p>`;
  site.route('/next', html(body, { scripts: tag('items') + tag('state') + rest }));
  await open('<a href="/next">Next</a>', { scripts: tag('items') + rest });
  await page.getByText('Next').click();
  await expect(page.locator('p')).toHaveText('5');
  expect(await page.evaluate(() => Cabinet.items.coins)).toBe(10);
});

test("a missing part's magic in x-data stops nothing", async ({ page, open, problems }) => {
  await open(`<p x-data="{ hits: $state.door.hits, word: 'Fine' }" x-text="word"></p>`, tags('items'));
  await expect(page.locator('p')).toHaveText('Fine');
  await expectProblems(problems, /state\.js/);
});

test('tags that disagree, and the whole script after a part, each get a message', async ({ open, problems }) => {
  const whole = script('/dist/cabinet.min.js');
  await open(mute, { scripts: tag('items', 'data-scope="1"') + tag('menu', 'data-scope="2"') + whole + alpine });
  await expectProblems(problems, /differ in the setting scope/, /Load one or the other/);
});
