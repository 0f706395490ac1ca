import { expect, test } from '../support/fixtures.js';
import { scriptWith } from '../support/tabs.js';

const rootAttributes = 'lang="en" x-prefs="theme fontSize"';
const view = `(({ dataset, style }) => [dataset.theme, dataset.fontSize, style.getPropertyValue('--theme'), style.getPropertyValue('--font-size')])(document.documentElement)`;

for (const driver of ['local', 'session', 'cookie']) {
  test(`the head script applies what ${driver} holds before the body is parsed`, async ({ page, open }) => {
    const settings = `data-driver="${driver}" data-prefix="site_" data-scope="ann"`;
    await open(
      `<body x-items="{ theme: 'light', fontSize: { valueDefault: 16, version: 1 } }"><script>window.early = ${view}</script></body>`,
      {
        rootAttributes,
        scripts: `<script src="/dist/cabinet.head.min.js" ${settings}></script>${scriptWith(settings)}`,
      },
    );
    expect(await page.evaluate(view)).toEqual(['light', '16', 'light', '16']);
    await page.evaluate(() => void Object.assign(Cabinet.items, { theme: 'dark', fontSize: 20 }));
    expect(await page.evaluate(view)).toEqual(['dark', '20', 'dark', '20']);
    await page.reload();
    expect(await page.evaluate('early')).toEqual(['dark', '20', 'dark', '20']);
  });
}

test('the head script takes bare text, and passes over what is damaged or expired', async ({ page, open }) => {
  const expired = '{"$cabinet":"item","expires":1,"value":20}';
  await page.addInitScript(
    (text) => Object.assign(localStorage, { cabinet_bad: '{oops', cabinet_theme: 'dark', cabinet_fontSize: text }),
    expired,
  );
  await open('', {
    rootAttributes: 'x-prefs="bad theme fontSize"',
    scripts: '<script src="/dist/cabinet.head.min.js"></script>',
  });
  expect(await page.evaluate(view)).toEqual(['dark', undefined, 'dark', '']);
});

test("what the server rendered stays until there is a value, and a removed value's mirror goes", async ({
  page,
  open,
}) => {
  await open('', { rootAttributes: `${rootAttributes} data-theme="sepia"` });
  await page.evaluate(() => (Cabinet.items.fontSize = 20));
  expect(await page.evaluate(view)).toEqual(['sepia', '20', '', '20']);
  await page.evaluate(() => Cabinet.items.clear());
  expect(await page.evaluate(view)).toEqual(['sepia', undefined, '', '']);
});
