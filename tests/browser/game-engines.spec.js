import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/fixtures.js';
import { frames, overflows } from '../support/layout.js';
import { root } from '../support/site.js';

const manual = readFileSync(join(root, 'docs/display.md'), 'utf8');
const sound = `<div x-menu="{ title: 'Sound', options: [{ type: 'boolean', title: 'Mute', item: 'muted' }] }"></div>`;
const recipe = (engine) =>
  manual
    .split(`### ${engine}\n`)[1]
    .match(/```html\n(.*?)```/s)[1]
    .replace('</main>', `${sound}</main>`);

/** Runs in the page: the pixels by which the drawing misses its place. Phaser's keeps a shape of 4 by 3. */
function misfit(engine) {
  const canvas = document.querySelector('canvas');
  if (!canvas) return Infinity;
  const place = document.querySelector('.cabinet-content').getBoundingClientRect();
  const drawn = engine === 'three.js' ? canvas : canvas.getBoundingClientRect();
  const width = engine === 'Phaser' ? Math.min(place.width, (place.height * 4) / 3) : place.width;
  const height = engine === 'Phaser' ? (width * 3) / 4 : place.height;
  return Math.max(Math.abs(drawn.width - width), Math.abs(drawn.height - height));
}

for (const engine of ['Phaser', 'PixiJS', 'three.js']) {
  test(`the manual's ${engine} page fits at the start, as the window changes, and when a banner comes`, async ({
    page,
    open,
  }) => {
    const expectFit = async () => {
      await expect.poll(() => page.evaluate(misfit, engine), { timeout: 30_000 }).toBeLessThan(1);
      expect(await overflows(page)).toBe(false);
      expect(
        await page
          .locator('#game')
          .evaluate((el) => [el.offsetWidth - el.clientWidth, el.offsetHeight - el.clientHeight]),
      ).toEqual([0, 0]);
    };
    await page.setViewportSize({ width: 600, height: 400 });
    await open(`<h1>Game</h1>${recipe(engine)}`);
    await expectFit();
    for (const [width, height] of [
      [700, 500],
      [360, 450],
      [500, 300],
    ]) {
      await page.setViewportSize({ width, height });
      await frames(page, 2);
      await expectFit();
    }
    await page.locator('h1').evaluate((heading) => heading.insertAdjacentHTML('afterend', '<p>Offline</p>'));
    await frames(page);
    await expectFit();
  });
}

test('a click on a menu does not hit the Phaser sprite below it', async ({ page, open }) => {
  await page.setViewportSize({ width: 400, height: 350 });
  const scene = `type: Phaser.CANVAS, scene: { create() {
    this.add.rectangle(400, 300, 800, 600, 0x008080).setInteractive().on('pointerdown', () => hits++);
    window.hits = 0;
  } },`;
  await open(recipe('Phaser').replace('scale:', `${scene} scale:`));
  await page.waitForFunction(() => window.hits === 0);
  await page.getByText('Sound').click();
  await page.getByLabel('Mute').check();
  await frames(page);
  expect(await page.evaluate(() => hits)).toBe(0);
  await page.mouse.click(200, 60);
  await expect.poll(() => page.evaluate(() => hits)).toBe(1);
});

test('a canvas as large as the content makes no scrollbar', async ({ page, open }) => {
  await open(`<main x-display @display:resize="Object.assign($el.querySelector('canvas'), $event.detail)">
    <div x-display:content><canvas></canvas></div></main>`);
  await expect(page.locator('canvas')).toHaveAttribute('width', '1264');
  expect(await overflows(page, '.cabinet-content')).toBe(false);
});

test('an article with a chart as wide as the content still scrolls', async ({ page, open }) => {
  await open(`<main x-display><div x-display:content><canvas style="width: 100%; height: 50px"></canvas>
    <p style="height: 3000px"></p></div></main>`);
  await page.setViewportSize({ width: 700, height: 500 });
  await frames(page);
  await expect(page.locator('.cabinet-content')).toHaveCSS('overflow-y', 'auto');
});
