import { expect, expectProblems, test } from '../support/fixtures.js';

const night = `<body x-items="{ bonus: 0, log: [] }">
  <label>Night <input type="checkbox" x-mod:toggle="night"></label>
  <div id="stars" style="display: flex" hidden x-mod:on-mod-enable="$items.log.push('on')" x-mod="night"
    x-mod:on-mod-disable="$items.log.push('off')" x-mod:on-points="$items.increase('bonus', $args[0])">Stars</div>
  <p id="moon" x-mod="night">Moon</p>
  <button @click="$mods.fireEvent('onPoints', 7)">Score</button><output x-item="bonus"></output></body>`;

test('a mod shows its elements and handles events only while it is on, and the choice is saved', async ({
  page,
  open,
}) => {
  await open(night);
  await page.click('button');
  await expect(page.locator('#stars')).toBeHidden();
  await page.check('input');
  await page.click('button');
  await expect(page.locator('output')).toHaveText('7');
  await page.reload();
  for (const id of ['#stars', '#moon']) await expect(page.locator(id)).toBeVisible();
  await page.uncheck('input');
  expect(await page.evaluate(() => [...Cabinet.items.log])).toEqual(['on', 'on', 'off']);
});

test('a switch made in another tab runs the handlers here', async ({ page, open, context }) => {
  const address = await open(
    `<input type="checkbox" x-mod:toggle="night"><p x-mod="night" x-mod:on-mod-enable="$el.textContent = 'Lit'"></p>`,
  );
  const other = await context.newPage();
  await other.goto(address);
  await other.check('input');
  await expect(page.locator('p')).toHaveText('Lit');
  await expect(page.locator('input')).toBeChecked();
});

test('a template is in the page, with its scope, only while its mod is on', async ({ page, open }) => {
  await open(`<div x-data="{ tip: 'Jump' }"><button x-mod:toggle="hints">Hints</button>
    <template x-mod.enabled="hints"><p x-text="tip"></p><p>Run</p></template></div>`);
  await expect(page.locator('p')).toHaveText(['Jump', 'Run']);
  await expect(page.locator('button')).toHaveAttribute('aria-pressed', 'true');
  await page.click('button');
  await expect(page.locator('p')).toHaveCount(0);
  await page.reload();
  await expect(page.locator('button')).toHaveAttribute('aria-pressed', 'false');
  await expect(page.locator('p')).toHaveCount(0);
});

test('a mod lasts until its last element leaves', async ({ page, open }) => {
  await open(night);
  const names = () => page.evaluate(() => Cabinet.mods.list().map(({ name }) => name));
  await page.evaluate(() => ['label', '#stars'].forEach((selector) => document.querySelector(selector).remove()));
  expect(await names()).toEqual(['night']);
  await page.evaluate(() => document.querySelector('#moon').remove());
  expect(await names()).toEqual([]);
});

test('an unknown name gives one message that lists the known ones', async ({ page, open, problems }) => {
  await open(`<div x-data="{ after: 0 }"><p x-mod="night"></p>
    <button @click="$mods.enableMod('nite'); after++" x-text="after"></button></div>`);
  await page.click('button');
  await expect(page.locator('button')).toHaveText('1');
  await expectProblems(problems, /<button> Unknown mod "nite"\. Known: night/);
});

test('a handler that throws is reported with its mod, and the others still run', async ({ page, open, problems }) => {
  await open(`<p x-mod.enabled="broken" x-mod:on-points="nothing.here"></p>
    <output x-mod.enabled="fine" x-mod:on-points="$el.textContent = $args[0]"></output>`);
  await page.evaluate(() => Cabinet.mods.fireEvent('onPoints', 3));
  await expect(page.locator('output')).toHaveText('3');
  await expectProblems(problems, /onPoints of mod "broken" threw.*nothing/);
});

test('a handler outside a mod and an unknown argument each say what to write', async ({ open, problems }) => {
  await open(`<p x-mod:on-points="1"></p><p x-mod="a" x-mod:points="1"></p>`);
  await expectProblems(problems, /x-mod="name"/, /:on-points/);
});
