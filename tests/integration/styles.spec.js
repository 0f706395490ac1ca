import { library, plugin } from '../support/arcade.js';
import { expect, test } from '../support/fixtures.js';

const mute = '<label>Mute <input type="checkbox" x-item="muted"></label>';
const menu = `<details x-menu><summary>Sound</summary>${mute}</details>`;
const rules = (page) =>
  page.evaluate(() => document.adoptedStyleSheets.flatMap((sheet) => [...sheet.cssRules].map((rule) => rule.cssText)));
const add = (page, markup) => page.evaluate((text) => document.body.insertAdjacentHTML('beforeend', text), markup);

test('a page that only saves gets the theme and the rules for mods, and no more', async ({ page, open }) => {
  await open(`${mute}<p style="border-radius: var(--cabinet-radius)">Hello</p><b x-mod="hints">Hint</b>`);
  await expect(page.locator('p')).toHaveCSS('border-radius', '12px');
  await expect(page.locator('b')).toBeHidden();
  expect((await rules(page)).join()).not.toMatch(/cabinet-(display|menu|dialog|action)/);
});

const laterUses = {
  'a menu': (page) => add(page, menu),
  'a menu from a schema': (page) => add(page, `<div x-menu="{ title: 'Sound', options: [] }"></div>`),
  'a display': (page) => add(page, '<main x-display><canvas x-display:content></canvas></main>'),
  'an action': (page) => add(page, '<button x-action="jump">Jump</button>'),
  'a dialog in markup': (page) => add(page, '<div x-dialog="hello" hidden><p>Hello</p></div>'),
  'a dialog from a script': (page) => page.evaluate(() => void Cabinet.dialogs.open('hello', { text: 'Hello' })),
};
for (const [name, use] of Object.entries(laterUses)) {
  test(`${name} that comes later brings all the styles, in their order`, async ({ page, open }) => {
    await open(menu);
    const all = await rules(page);
    await open(mute);
    await use(page);
    expect(await rules(page)).toEqual(all);
  });
}

test('a Display that is built later has its styles and those of its menus', async ({ page, open }) => {
  await open('<main></main>');
  await page.evaluate(() =>
    new Cabinet.Display({
      createContents: () => document.createElement('canvas'),
      menus: [{ title: 'Sound', options: [] }],
    }).createDisplay(document.querySelector('main')),
  );
  await expect(page.locator('summary')).toHaveCSS('font-weight', '600');
  await expect(page.locator('.cabinet-display')).toHaveCSS('position', 'relative');
});

test('a first dialog from a script is paged as it is on a page that had the styles', async ({ page, open }) => {
  const firstPage = async (markup) => {
    await open(markup);
    return page.evaluate(() => {
      void Cabinet.dialogs.open('long', { text: 'The river turned aside last spring. '.repeat(40) });
      return document.querySelector('.cabinet-dialog').getBoundingClientRect().toJSON();
    });
  };
  expect(await firstPage(mute)).toEqual(await firstPage(menu));
});

for (const markup of [menu, menu.replace('x-menu', 'x-menu.hover'), menu.replace('x-menu', 'class="cabinet-menu"')]) {
  test(`${markup.split('>')[0]}> has its look before Alpine has come`, async ({ page, open }) => {
    await open(markup, { scripts: plugin() });
    await expect(page.locator('summary')).toHaveCSS('font-weight', '600');
  });
}

test('so has a menu below a tag without defer', async ({ page, open }) => {
  const note = `<script>window.weight = getComputedStyle(document.querySelector('summary')).fontWeight</script>`;
  await open(menu + note, {
    scripts: '<script src="/dist/cabinet.min.js"></script>' + library('alpinejs/dist/cdn.js'),
  });
  expect(await page.evaluate(() => window.weight)).toBe('600');
});
