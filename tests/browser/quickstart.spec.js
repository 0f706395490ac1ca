import { writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, expectAccessible, test } from '../support/fixtures.js';
import { html, root } from '../support/site.js';

const game = `<body x-items="{ gems: { valueDefault: 0, maximum: 2 } }">
  <header><h1>Gems: <output x-item="gems"></output></h1><button @click="$items.gems++">Dig</button></header>
  <main x-display>
    <canvas x-display:content.buffer role="img" aria-label="The mine"></canvas>
    <details x-menu>
      <summary>Audio</summary>
      <label>Echo <input type="checkbox" x-item="echo"></label>
      <label>Music <input type="range" min="0" max="10" value="7" x-item="music"></label>
    </details>
    <div x-menu="{ title: 'Miner', options: [
      { type: 'string', title: 'Alias', item: 'alias', default: 'Mole' },
      { type: 'select', title: 'Pace', item: 'pace', default: 'walk', options: ['walk', 'run'] },
      { type: 'number', title: 'Lamps', item: 'lamps', default: 2, min: 1, max: 5 },
      { type: 'multi-select', title: 'Kit', item: 'kit', default: ['Pick', 'Rope'], selections: 2, options: ['Pick', 'Rope', 'Map'] },
      { type: 'action', title: 'New game', action: () => $items.clear() },
    ] }"></div>
  </main></body>`;

const values = (page) => page.evaluate(() => JSON.parse(JSON.stringify(Cabinet.items.exportItems())));
const defaults = { gems: 0, echo: false, music: 7, alias: 'Mole', pace: 'walk', lamps: 2, kit: ['Pick', 'Rope'] };

test.use({ deviceScaleFactor: 2, hasTouch: true });

test('the page has no scrollbar and a sharp canvas from a small phone to a large monitor', async ({ page, open }) => {
  await open(game);
  for (const [width, height] of [
    [320, 480],
    [480, 320],
    [1023, 767],
    [2560, 1440],
  ]) {
    await page.setViewportSize({ width, height });
    await expect(page.locator('canvas')).toHaveAttribute('width', `${(width - 16) * 2}`);
    const canvas = await page.locator('canvas').boundingBox();
    await expect(page.locator('canvas')).toHaveAttribute('height', `${canvas.height * 2}`);
    expect(await page.locator('html').evaluate((el) => [el.scrollWidth, el.scrollHeight])).toEqual([width, height]);
  }
});

test('loading and opening the menus writes nothing, and axe finds nothing', async ({ page, open }) => {
  await open(game);
  for (const title of ['Audio', 'Miner']) {
    await page.getByText(title).click();
    await expectAccessible(page);
  }
  await page.reload();
  expect(await values(page)).toEqual(defaults);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test('every control works by keyboard alone, and its value is back after a reload', async ({ page, open }) => {
  await open(game);
  const keys = `Tab Enter Tab Enter Tab Space Tab ArrowRight Escape ArrowRight Enter
    Tab R e x Tab ArrowDown Tab ArrowUp Tab ArrowRight Tab ArrowDown`;
  for (const key of keys.split(/\s+/)) await page.keyboard.press(key);
  await page.reload();
  expect(await values(page)).toEqual({
    gems: 1,
    echo: true,
    music: 8,
    alias: 'Rex',
    pace: 'run',
    lamps: 4,
    kit: ['Rope', 'Pick'],
  });
  await page.getByText('Miner').click();
  await expect(page.getByLabel('Alias')).toHaveValue('Rex');
  await page.getByText('New game').click();
  await expect(page.getByLabel('Alias')).toHaveValue('Mole');
  expect(await values(page)).toEqual(defaults);
});

test('menus work by touch', async ({ page, open }) => {
  await open(game);
  await page.getByText('Audio').tap();
  await page.getByLabel('Echo').tap();
  await page.getByLabel('Music').tap();
  await page.getByText('Miner').tap();
  await page.getByRole('slider', { name: 'Lamps' }).tap();
  await page.touchscreen.tap(900, 200);
  await expect(page.locator('details[open]')).toHaveCount(0);
  expect(await values(page)).toMatchObject({ echo: true, music: 5, lamps: 3 });
});

test('the page works from a file on disk', async ({ page }, testInfo) => {
  const file = testInfo.outputPath('game.html');
  const script = relative(dirname(file), join(root, 'dist/cabinet.alpine.min.js'));
  writeFileSync(file, html(game, { scripts: `<script defer src="${script}"></script>` }));
  await page.goto(pathToFileURL(file).href);
  await page.getByText('Audio').click();
  await page.getByLabel('Echo').check();
  await page.reload();
  await page.getByText('Audio').click();
  await expect(page.getByLabel('Echo')).toBeChecked();
});
