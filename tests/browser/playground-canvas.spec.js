import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '../support/fixtures.js';
import { openMenu, test } from '../support/playground.js';
import { root } from '../support/site.js';

test.use({ viewport: { width: 640, height: 480 } });
test.beforeEach(({ page }) => page.goto('/canvas/'));

/** A digest of the pixels, two frames from now. */
const picture = (page) =>
  page.locator('canvas').evaluate(async (canvas) => {
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const data = new TextEncoder().encode(canvas.toDataURL());
    return new Uint8Array(await crypto.subtle.digest('SHA-1', data)).join();
  });

test('the swarm moves until it is paused', async ({ page }) => {
  expect(await picture(page)).not.toBe(await picture(page));
  await openMenu(page, 'Swarm');
  await page.getByLabel('Paused').check();
  expect(await picture(page)).toBe(await picture(page));
});

test('the speed slider sets how far the swarm turns in a frame', async ({ page }) => {
  const turnsAt = async (speed) => {
    await page.getByLabel('Speed').fill(speed);
    return page.locator('canvas').evaluate(async (canvas) => {
      let angle;
      canvas.getContext('2d').moveTo = (x, y) => (angle = Math.atan2(y - canvas.height / 2, x - canvas.width / 2));
      const start = await new Promise(requestAnimationFrame);
      const before = angle;
      const end = await new Promise(requestAnimationFrame);
      // A frame counts as 100 ms at most.
      return ((angle - before + 2 * Math.PI) % (2 * Math.PI)) / Math.min(end - start, 100);
    });
  };
  await openMenu(page, 'Swarm');
  expect((await turnsAt('8')) / (await turnsAt('2'))).toBeCloseTo(4);
});

test('each other control changes the picture, and a reload keeps the choices', async ({ page }) => {
  test.slow();
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.reload();
  const changes = async (change) => {
    const before = await picture(page);
    expect(await picture(page)).toBe(before);
    await change();
    expect(await picture(page)).not.toBe(before);
  };
  await openMenu(page, 'Swarm');
  await changes(() => page.getByLabel('Count').fill('90'));
  await changes(() => page.getByLabel('Size').fill('9'));
  await changes(() => page.getByLabel('Trails').uncheck());
  await openMenu(page, 'Look');
  await changes(() => page.getByLabel('Path').selectOption('Knot'));
  await changes(() => page.getByLabel('Colours 2').selectOption('Lime'));
  await changes(() => page.getByLabel('Sky').fill('#204060'));
  await changes(() => page.getByLabel('Caption').fill('Hello'));
  await openMenu(page, 'Screen');
  await page.getByLabel('Shape').selectOption('Square');
  const isSquare = () => page.locator('canvas').evaluate(({ width, height }) => width === height);
  await expect.poll(isSquare).toBe(true);

  const left = await picture(page);
  await page.reload();
  await expect.poll(() => picture(page)).toBe(left);
});

test('the markup on show is the markup in the file', async ({ page }) => {
  const shown = await page.getByRole('region', { name: 'The markup' }).textContent();
  const unindented = (text) => text.replace(/^ +/gm, '');
  expect(shown).toMatch(/^<div x-display.*<\/div>$/s);
  expect(unindented(readFileSync(join(root, 'playground/canvas/index.html'), 'utf8'))).toContain(unindented(shown));
});
