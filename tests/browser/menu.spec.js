import { expect, expectProblems, test } from '../support/fixtures.js';

const menu = (title, attribute = 'x-menu') =>
  `<details ${attribute}><summary>${title}</summary><label>In ${title} <input></label></details>`;
const display = (menus) => `<main x-display><canvas x-display:content></canvas>${menus}</main>`;
const three = display(`${menu('A')}<div x-menu="{ title: 'B', options: [] }"></div>${menu('C')}`);
const record = (...types) => `<script>window.heard = [];
  for (const type of ${JSON.stringify(types)}) addEventListener(type, (e) => heard.push(type + ' ' + (e.code ?? e.detail.title)))</script>`;

const title = (page, text) => page.locator('summary', { hasText: text });
const heard = (page) => page.evaluate(() => window.heard);
const opened = (page) => page.locator('details[open] > summary');

test('one menu is open at a time, over the content, and nothing moves', async ({ page, open }) => {
  await open(record('menu:open', 'menu:close', 'display:resize') + three);
  await expect.poll(() => heard(page)).toHaveLength(1);
  const before = await title(page, 'C').boundingBox();
  await title(page, 'A').click();
  expect((await page.getByLabel('In A').boundingBox()).y).toBeLessThan(before.y - 32);
  expect(await title(page, 'C').boundingBox()).toEqual(before);
  await title(page, 'B').click();
  await expect(opened(page)).toHaveText(['B']);
  await page.keyboard.press('ArrowRight');
  await expect(opened(page)).toHaveText(['C']);
  expect((await heard(page)).slice(1)).toEqual([
    'menu:open A',
    'menu:close A',
    'menu:open B',
    'menu:close B',
    'menu:open C',
  ]);
});

const ways = {
  Escape: (page) => page.keyboard.press('Escape'),
  'a click on the content': (page) => page.mouse.click(700, 50),
  'a click on the bar': (page) => page.mouse.click(700, 700),
  'a click on its title': (page) => title(page, 'A').click(),
  'a script': (page) => page.evaluate(() => (document.querySelector('details').open = false)),
};
for (const [way, close] of Object.entries(ways)) {
  for (const [name, content] of Object.entries({
    'a plain element': '<div x-display:content id="game"></div>',
    'a canvas that takes the focus':
      '<div x-display:content><canvas tabindex="0" id="game" style="width: 100%; height: 100%"></canvas></div>',
  })) {
    test(`opened by mouse and closed by ${way}, a menu gives the keys to ${name}`, async ({ page, open }) => {
      await open(`<main x-display>${content}${menu('A')}${menu('B')}</main>
        <script>window.heard = []; game.onkeydown = (event) => heard.push(event.code)</script>`);
      await title(page, 'A').click();
      await page.getByLabel('In A').click();
      await close(page);
      for (const key of ['ArrowLeft', 'Space', 'Enter']) await page.keyboard.press(key);
      expect(await heard(page)).toEqual(['ArrowLeft', 'Space', 'Enter']);
      await expect(opened(page)).toHaveCount(0);
    });
  }
}

test('a game in an iframe gets the keys back', async ({ page, open }) => {
  await open(`<main x-display><iframe x-display:content title="Game" srcdoc="<p>Game"></iframe>${menu('A')}</main>`);
  await title(page, 'A').click();
  await page.keyboard.press('Escape');
  await expect(page.locator('iframe')).toBeFocused();
});

test('outside a display, the keys go back to what had them', async ({ page, open }) => {
  await open(`${record('keydown')}<canvas tabindex="0"></canvas>${menu('A')}`);
  await title(page, 'A').click();
  await page.keyboard.press('Escape');
  await page.keyboard.press('Space');
  expect(await heard(page)).toEqual(['keydown Space']);
  await page.locator('canvas').click();
  await title(page, 'A').click();
  await page.keyboard.press('Escape');
  await expect(page.locator('canvas')).toBeFocused();
});

for (const way of ['Escape', 'a script']) {
  test(`opened by keyboard and closed by ${way}, a menu keeps the focus on its title`, async ({ page, open }) => {
    await open(three);
    await title(page, 'C').click();
    await title(page, 'C').click();
    await title(page, 'A').press('Enter');
    await page.keyboard.press('Tab');
    await ways[way](page);
    await expect(opened(page)).toHaveCount(0);
    await expect(title(page, 'A')).toBeFocused();
  });
}

test.describe(() => {
  test.use({ hasTouch: true });
  test('a press on a menu does not reach the game, but its release and its click do', async ({ page, open }) => {
    await open(`${three}<script>window.heard = new Set();
      for (const type of 'pointerdown mousedown touchstart pointerup mouseup touchend click'.split(' '))
        for (const target of [window, document]) target.addEventListener(type, () => heard.add(type))</script>`);
    await title(page, 'A').click();
    await page.getByLabel('In A').click();
    await page.getByLabel('In A').tap();
    expect(await page.evaluate(() => [...heard])).toEqual(['pointerup', 'mouseup', 'click', 'touchend']);
  });
});

test('a click on another control, in an iframe, or Tab out of the menu closes it and keeps that focus', async ({
  page,
  open,
}) => {
  await open(`${menu('A')}<input id="other" style="margin-left: 400px"><iframe title="Game"></iframe>`);
  for (const [leave, focused] of [
    [() => page.locator('#other').click(), 'input'],
    [() => page.keyboard.press('Tab'), 'input'],
    [() => page.locator('iframe').click(), 'iframe'],
  ]) {
    await title(page, 'A').click();
    await page.getByLabel('In A').focus();
    await leave();
    await expect(opened(page)).toHaveCount(0);
    expect(await page.evaluate(() => document.activeElement.localName)).toBe(focused);
  }
});

for (const [direction, forward] of [
  ['ltr', 'ArrowRight'],
  ['rtl', 'ArrowLeft'],
]) {
  test(`arrows, Home and End move along the bar in ${direction}`, async ({ page, open }) => {
    await open(three, { rootAttributes: `lang="en" dir="${direction}"` });
    await title(page, 'A').focus();
    for (const [key, expected] of [
      [forward, 'B'],
      ['End', 'C'],
      [forward, 'A'],
      ['ArrowUp', 'C'],
      ['Home', 'A'],
    ]) {
      await page.keyboard.press(key);
      await expect(title(page, expected)).toBeFocused();
    }
  });
}

test('key presses in a menu do not reach the game, but releases do', async ({ page, open }) => {
  await open(record('keydown', 'keypress', 'keyup') + three);
  await title(page, 'A').click();
  await page.getByLabel('In A').press('w');
  await page.keyboard.press('Escape');
  expect(await heard(page)).toEqual(['keyup KeyW', 'keyup Escape']);
});

test("a click on a panel's background keeps the menu open and the keys in it", async ({ page, open }) => {
  await open(`${record('keydown')}<div tabindex="-1"><details x-menu><summary>A</summary><p>Note</p></details></div>`);
  await title(page, 'A').click();
  await page.getByText('Note').click();
  await page.keyboard.press('w');
  await expect(opened(page)).toHaveCount(1);
  expect(await heard(page)).toEqual([]);
});

test('after a click back on the game, arrows and Space belong to the game', async ({ page, open }) => {
  await open(record('keydown') + three);
  await title(page, 'A').click();
  await page.mouse.click(700, 50);
  await page.keyboard.press('Space');
  await page.keyboard.press('ArrowRight');
  expect(await heard(page)).toEqual(['keydown Space', 'keydown ArrowRight']);
  await expect(opened(page)).toHaveCount(0);
});

test('.hover opens under the pointer, closes when it leaves, and a click keeps it open', async ({ page, open }) => {
  await page.clock.install();
  await open(display(menu('A', 'x-menu.hover')));
  await title(page, 'A').hover();
  await expect(opened(page)).toHaveCount(1);
  await page.mouse.move(700, 50);
  await expect(opened(page)).toHaveCount(0);
  await title(page, 'A').click();
  await page.mouse.move(700, 50);
  await page.clock.runFor(1000);
  await expect(opened(page)).toHaveCount(1);
});

test('all of 60 options can be reached in a window 400 px high', async ({ page, open }) => {
  await page.setViewportSize({ width: 320, height: 400 });
  const options = `Array.from({ length: 60 }, (_, n) => ({ type: 'boolean', title: 'Switch ' + n, saveValue() {} }))`;
  await open(display(`${menu('A long first title')}<div x-menu="{ title: 'Many', options: ${options} }"></div>`));
  await expect(page.getByRole('switch', { includeHidden: true })).toHaveCount(0);
  await title(page, 'Many').click();
  for (const name of ['Switch 0', 'Switch 59']) {
    await page.getByLabel(name).check();
    await expect(page.getByLabel(name)).toBeInViewport({ ratio: 1 });
  }
  expect(await page.evaluate(() => scrollY)).toBe(0);
});

for (const [place, style] of Object.entries({
  'a corner': 'position: fixed; right: 0; bottom: 0',
  'a parent that clips': 'overflow: hidden; height: 50px',
  'a transformed parent': 'position: fixed; top: 50%; right: 0; translate: 0 -50%',
  'a scrolled page': 'margin: 2000px 0',
})) {
  test(`outside a display, the panel is by its title and inside the window in ${place}`, async ({ page, open }) => {
    await open(`<div style="${style}">${menu('A')}</div>`);
    await title(page, 'A').click();
    await page.mouse.wheel(0, 100);
    const distance = async () =>
      (await page.getByLabel('In A').boundingBox()).y - (await title(page, 'A').boundingBox()).y;
    await expect.poll(async () => Math.abs(await distance())).toBeLessThan(70);
    await expect(page.getByLabel('In A')).toBeInViewport({ ratio: 1 });
  });
}

test('menus work from x-if, x-for and x-teleport', async ({ page, open }) => {
  await open(`<div x-data>${display(`<template x-if="true">${menu('A')}</template>
    <template x-for="name in ['B', 'C']"><div x-menu="{ title: name, options: [] }"></div></template>`)}
    <template x-teleport="main">${menu('D')}</template></div>`);
  await title(page, 'A').click();
  for (const next of 'BCD') {
    await page.keyboard.press('ArrowRight');
    await expect(opened(page)).toHaveText([next]);
  }
});

test('a copy of the live page, as a history snapshot holds, has one working copy of everything', async ({
  page,
  open,
}) => {
  await open(
    display(`<div x-menu="{ title: 'B', options: [{ type: 'boolean', title: 'Mute', item: 'muted' }] }"></div>`),
  );
  await title(page, 'B').click();
  await page.getByLabel('Mute').check();
  await page.evaluate(() => document.querySelector('main').replaceWith(document.querySelector('main').cloneNode(true)));
  await title(page, 'B').click();
  await expect(page.getByLabel('Mute')).toBeChecked();
  await expect(page.locator('.cabinet-bar')).toHaveCount(1);
});

test('a change in a markup menu fires menu:change', async ({ page, open }) => {
  await open(`<details x-menu @menu:change="window.change = $event.detail"><summary>Sound</summary>
    <label>Mute <input type="checkbox" x-item="muted"></label></details>`);
  await title(page, 'Sound').click();
  await page.getByLabel('Mute').check();
  expect(await page.evaluate(() => window.change)).toEqual({ title: 'Mute', item: 'muted', value: true });
});

for (const [markup, message] of [
  [
    '<div x-menu><button x-menu:button>Go</button><div x-menu:items></div></div>',
    /<div> x-menu: .*data-namespace="cab"/,
  ],
  ['<details id="bare" x-menu></details>', /<details id="bare"> x-menu: Add a <summary>/],
  ['<details x-menu.hovre><summary>X</summary></details>', /Unknown modifier "hovre". Known: hover, mods/],
  ['<div x-menu><script type="application/json">{ title }</script></div>', /must hold valid JSON/],
  [`<div x-menu="{ title: 'X' }"></div>`, /needs a title and a list of options/],
]) {
  test(`a mistake logs ${message} and other menus work`, async ({ page, open, problems }) => {
    await open(markup + menu('A'));
    await title(page, 'A').click();
    await expect(page.getByLabel('In A')).toBeVisible();
    await expectProblems(problems, message);
  });
}

test("a menu in a display's content is a dropdown at its title, and no part of the bar", async ({ page, open }) => {
  await open(`<main x-display>
    <div x-display:content><details x-menu><summary>Sort</summary><button>By name</button></details></div>
    <details x-menu><summary>Sound</summary></details><details x-menu><summary>Help</summary></details></main>`);
  await page.getByText('Sort').click();
  const title = await page.getByText('Sort').boundingBox();
  const gap = (await page.getByText('By name').boundingBox()).y - title.y - title.height;
  expect(gap).toBeGreaterThan(0);
  expect(gap).toBeLessThan(30);
  await page.getByText('Help').press('Home');
  await expect(page.getByText('Sound')).toBeFocused();
});
