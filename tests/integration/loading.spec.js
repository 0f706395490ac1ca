import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  arcade,
  expectArcadeStarted,
  expectArcadeWorks,
  expectSized,
  library,
  plugin,
  script,
} from '../support/arcade.js';
import { expect, test } from '../support/fixtures.js';
import { allInOne, root } from '../support/site.js';

const manifest = (folder) => JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));

test('the oldest Alpine that is tested is the oldest that the package accepts', () => {
  expect(manifest('.').peerDependencies.alpinejs).toBe(`^${manifest('node_modules/alpinejs-oldest').version}`);
});

for (const [age, name] of Object.entries({ oldest: 'alpinejs-oldest', newest: 'alpinejs' })) {
  const alpine = (attributes) => library(`${name}/dist/cdn.js`, attributes);

  const orders = {
    "deferred, before Alpine's": { scripts: plugin() + alpine() },
    "blocking, after Alpine's deferred one": { scripts: alpine() + plugin('') },
    "at the end of the body, before Alpine's": { end: plugin('') + alpine('') },
    "deferred, after Alpine's": { scripts: alpine() + plugin(), isLate: true },
    "at the end of the body, after Alpine's": { end: alpine('') + plugin(''), isLate: true },
    "on both sides of Alpine's": { scripts: plugin() + alpine() + plugin() },
  };
  for (const [order, { scripts = '', end = '', isLate }] of Object.entries(orders)) {
    test(`with the ${age} Alpine, the plugin's tag works ${order}`, async ({ page, open, problems }) => {
      await open(`<div ${isLate ? 'x-data' : ''}>${arcade}</div>${end}`, { scripts });
      await expectSized(page);
      // What Alpine said about our magics before our script had come is beyond our reach.
      const early = /\$(items|state|mods|dialogs) is not defined|found "\[x-dialog\]/;
      if (isLate) problems.splice(0, Infinity, ...problems.filter((problem) => !early.test(problem)));
      await expectArcadeStarted(page);
    });
  }

  test(`with the ${age} Alpine, each directive works alone, with no x-data, at load and when added`, async ({
    page,
    open,
  }) => {
    const alone = `<p><script type="application/json" x-items.force>{ "hero": "Rex" }</script></p>
      <p><output x-item="hero"></output></p>
      <p x-prefs="hero"></p>
      <p x-state="cellar" x-text="'Lit: ' + !!$state.lamp.lit"></p>
      <p x-mod.enabled="hints">Hint</p>
      <p><button x-mod:toggle="hints">Hints</button></p>
      <div><div x-menu.hover.mods></div></div>
      <div><div x-dialog.open="hello" data-speed="0" hidden><p>Hello</p></div></div>
      <div><main x-display="{ height: 120 }"></main></div>`;
    const expectAllWork = async () => {
      await expect(page.locator('output')).toHaveText('Rex');
      await expect(page.locator('html')).toHaveAttribute('data-hero', 'Rex');
      await expect(page.getByText('Lit: false')).toBeVisible();
      await expect(page.getByText('Hint', { exact: true })).toBeVisible();
      await expect(page.getByRole('button', { name: 'Hints' })).toHaveAttribute('aria-pressed', 'true');
      await expect(page.locator('summary')).toHaveText('Mods');
      await expect(page.getByRole('dialog')).toBeVisible();
      await expect(page.locator('main')).toHaveCSS('height', '120px');
    };
    await open(alone, { scripts: plugin() + alpine() });
    await expectAllWork();
    await open('', { scripts: plugin() + alpine() });
    await page.evaluate((markup) => (document.body.innerHTML = markup), alone);
    await expectAllWork();
  });

  test(`with the ${age} Alpine, everything works under another prefix`, async ({ page, open }) => {
    const prefix = `<script>document.addEventListener('alpine:init', () => Alpine.prefix('data-x-'))</script>`;
    const markup = arcade.replaceAll(' @', ' x-on:').replaceAll(' x-', ' data-x-');
    await open(markup, { scripts: plugin() + prefix + alpine(), rootAttributes: 'lang="en" data-x-prefs="hero"' });
    await expectArcadeWorks(page);
    await expect(page.locator('html')).toHaveAttribute('data-hero', 'Blue!');
  });

  const templates = {
    'x-if': `<template x-if="shown">${arcade}</template>`,
    'x-for': `<template x-for="key in shown ? [1] : []" :key="key">${arcade}</template>`,
    'x-teleport': `<template x-if="shown"><div><template x-teleport="#far">${arcade}</template></div></template>`,
  };
  for (const [directive, template] of Object.entries(templates)) {
    test(`with the ${age} Alpine, everything starts and stops inside ${directive}`, async ({ page, open }) => {
      const toggle = '<label><input type="checkbox" x-model="shown"> Show</label>';
      const body = `<div x-data="{ shown: true }">${toggle}${template}</div><div id="far"></div>`;
      await open(body, { scripts: plugin() + alpine() });
      await page.getByText('Talk').click();
      await page.getByLabel('Show').uncheck();
      await expect(page.locator('summary, i, .cabinet-dialog')).toHaveCount(0);
      expect(await page.evaluate(() => [Cabinet.mods.list(), !!Cabinet.dialogs.active])).toEqual([[], false]);
      await page.getByLabel('Show').check();
      await expectArcadeStarted(page);
    });
  }
}

const blocking = script('/dist/cabinet.alpine.min.js', '');
const pages = {
  'blocking, in the head': blocking,
  twice: allInOne + allInOne,
  "before the plugin's": allInOne + plugin(),
  "after the plugin's": plugin() + allInOne,
  "before the page's own Alpine": allInOne + library('alpinejs/dist/cdn.js'),
};
for (const [order, scripts] of Object.entries(pages)) {
  test(`the all-in-one tag works ${order}`, async ({ page, open }) => {
    await open(arcade, { scripts });
    await expectArcadeStarted(page);
  });
}

test('a second tag that arrives later changes nothing', async ({ page, open }) => {
  await open(`<div x-data x-init="window.starts = (window.starts ?? 0) + 1">${arcade}</div>`);
  for (const url of ['/dist/cabinet.alpine.min.js', '/dist/cabinet.min.js']) await page.addScriptTag({ url });
  await expectArcadeStarted(page);
  expect(await page.evaluate(() => [starts, document.adoptedStyleSheets.length])).toEqual([1, 1]);
});

test('the all-in-one tag works when it is added to a page that has loaded', async ({ page, open }) => {
  await open(arcade, { scripts: '' });
  await page.addScriptTag({ url: '/dist/cabinet.alpine.min.js' });
  await expectArcadeStarted(page);
});
