import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from 'tailwindcss';
import { arcade, expectArcadeWorks, library, plugin, script } from '../support/arcade.js';
import { expect, expectAccessible, expectProblems, test } from '../support/fixtures.js';
import { allInOne, root } from '../support/site.js';

const ui = library('@alpinejs/ui/dist/cdn.js');
const uiMenu = `<div x-data x-menu>
  <button x-menu:button>Actions</button>
  <div x-menu:items><button x-menu:item>Rename</button></div></div>`;
const uiDialog = `<div x-data="{ open: false }"><button @click="open = true">Ask</button>
  <div x-dialog x-model="open"><div x-dialog:panel><button @click="$dialog.close()">Agree</button></div></div></div>`;

test('under a namespace, our menus and dialogs work beside those of @alpinejs/ui', async ({ page, open }) => {
  const ours = arcade.replace(/ x-(items?|state|mod|display|menu|dialog)\b/g, ' x-cab-$1');
  const tag = script('/dist/cabinet.alpine.min.js', 'defer data-namespace="cab"');
  const scripts = tag + library('@alpinejs/focus/dist/cdn.js') + ui;
  await open(uiMenu + uiDialog + ours, { scripts, rootAttributes: 'lang="en" x-cab-prefs="hero"' });
  await page.getByText('Actions').click();
  await expect(page.getByRole('menuitem', { name: 'Rename' })).toBeVisible();
  await page.getByRole('menu').press('Escape');
  await expect(page.getByText('Rename')).toBeHidden();
  await page.getByText('Ask', { exact: true }).click();
  await page.getByText('Agree').click();
  await expect(page.getByText('Agree')).toBeHidden();
  await expectArcadeWorks(page);
  await expect(page.locator('html')).toHaveAttribute('data-hero', 'Blue!');
});

for (const [order, scripts] of Object.entries({ before: ui + allInOne, after: allInOne + ui })) {
  test(`with @alpinejs/ui ${order} us and no namespace, its markup gets one hint each and ours works`, async ({
    page,
    open,
    problems,
  }) => {
    await open(uiMenu + uiDialog + arcade, { scripts });
    await expectProblems(problems, /x-menu: .*data-namespace="cab"/, /x-dialog: .*data-namespace="cab"/);
    await expectArcadeWorks(page);
  });
}

const policies = {
  "default-src 'self'": "default-src 'self'",
  'Trusted Types': "default-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'",
};
for (const [name, policy] of Object.entries(policies)) {
  test(`with @alpinejs/csp under ${name}, every directive works, styled, with no violation`, async ({ page, open }) => {
    await page.addInitScript(() => {
      window.violations = [];
      addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective));
    });
    const status = `<p x-data><b id="status" x-text="$cabinet.ready && $display.width"></b>
      <button @click="$dialogs.open('note', { text: 'Mind the step.', choices: ['Fine'] })">Warn</button>
      <button @click="$cabinet.download()">Export</button></p>`;
    await open(status + arcade, {
      scripts: script('/dist/cabinet.head.min.js', '') + plugin() + library('@alpinejs/csp/dist/cdn.js'),
      rootAttributes: 'lang="en" x-prefs="hero"',
      headers: { 'content-security-policy': policy },
    });
    await expectArcadeWorks(page);
    await expect(page.locator('#status')).toHaveText('1264');
    await page.getByText('Warn').click();
    await page.getByRole('button', { name: 'Fine' }).click();
    await Promise.all([page.waitForEvent('download'), page.getByText('Export').click()]);
    expect(await page.evaluate(() => violations)).toEqual([]);
    await page.reload();
    await expect(page.locator('html')).toHaveAttribute('data-hero', 'Blue!');
    expect(await page.evaluate(() => violations)).toEqual([]);
  });
}

test('two displays side by side each have their own size, bar and dialog', async ({ page, open }) => {
  const screen = (id, height) => `<section id="${id}" x-display="{ height: ${height} }">
    <div x-display:content><button @click="$dialogs.open('${id}')" x-text="$display.width"></button></div>
    <details x-menu><summary>Sound</summary><label>Mute <input type="checkbox" x-item="muted"></label></details>
    <div x-dialog="${id}" data-speed="0" hidden><p>This is the ${id} one.</p></div></section>`;
  await open(
    `<div style="display: grid; grid-template-columns: 400px 600px">${screen('left', 300)}${screen('right', 500)}</div>`,
  );
  const [left, right] = [page.locator('#left'), page.locator('#right')];
  await expect(page.getByRole('button')).toHaveText(['400', '600']);

  await left.getByText('Sound').click();
  await left.getByLabel('Mute').check();
  await right.getByText('Sound').click();
  await expect(left.getByLabel('Mute')).toBeHidden();
  await expect(right.getByLabel('Mute')).toBeChecked();

  await right.getByText('600').click();
  const [display, dialog] = [await right.boundingBox(), await page.getByRole('dialog').boundingBox()];
  expect(display.height).toBe(500);
  expect(dialog.x).toBeGreaterThanOrEqual(display.x);
  expect(dialog.x + dialog.width).toBeLessThanOrEqual(display.x + display.width);
  expect(dialog.y + dialog.height).toBeLessThan(display.y + display.height);
});

const frameworks = {
  'Tailwind 4': {
    utility: 'rounded-none',
    css: async () => {
      const tailwind = await compile(readFileSync(join(root, 'node_modules/tailwindcss/index.css'), 'utf8'));
      return tailwind.build(['rounded-none']);
    },
  },
  'Bootstrap 5': {
    utility: 'rounded-0',
    css: () => readFileSync(join(root, 'node_modules/bootstrap/dist/css/bootstrap.css')),
  },
};
for (const [name, { utility, css }] of Object.entries(frameworks)) {
  test(`on a page styled by ${name}, everything works, a dialog keeps its shape, and a utility wins`, async ({
    page,
    site,
    open,
  }) => {
    const dialogShape = async () => {
      await page.getByText('Talk').click();
      await expect(page.getByText('Gladly')).toBeVisible();
      return page.locator('#keeper, #keeper p, #keeper menu, #keeper button').evaluateAll((parts) =>
        parts.map((part) => {
          const { margin, padding, borderRadius, backgroundColor, fontSize } = getComputedStyle(part);
          return { margin: part.id ? '' : margin, padding, borderRadius, backgroundColor, fontSize };
        }),
      );
    };
    await open(arcade);
    const plain = await dialogShape();

    site.route('/framework.css', await css());
    await open(arcade, { head: '<link rel="stylesheet" href="/framework.css">' });
    expect(await dialogShape()).toEqual(plain);
    await expectAccessible(page);
    await expect(page.getByRole('dialog')).not.toHaveCSS('border-radius', '0px');
    await page.getByRole('dialog').evaluate((el, added) => el.classList.add(added), utility);
    await expect(page.getByRole('dialog')).toHaveCSS('border-radius', '0px');
    await page.keyboard.press('Escape');
    await expectArcadeWorks(page);
  });
}
