import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectPhase, openBox, press, ruby, rubyInSight, textInSight } from '../support/dialogs.js';
import { expect, expectAccessible, test } from '../support/fixtures.js';
import { root } from '../support/site.js';

for (const [name, [attributes, style = '']] of Object.entries({
  'three lines': [''],
  'one line': ['data-lines="1"'],
  'lines set close': ['', 'line-height: 1.5'],
  'readings below': ['data-lines="2"', 'ruby-position: under'],
})) {
  test(`with ${name}, each reading stays whole and with its line`, async ({ page, open }) => {
    await page.setViewportSize({ width: 340, height: 600 });
    await open(
      `<div x-dialog.open="a" lang="ja" data-speed="0" ${attributes} hidden><p style="${style}">${ruby.repeat(9)}</p></div>`,
    );
    await expectPhase(page, 'waiting');
    const pages = [];
    while (await openBox(page).count()) {
      pages.push(await page.evaluate(rubyInSight));
      await press(page, 'Enter');
    }
    expect(pages.length).toBeGreaterThan(2);
    const sightings = pages[0].map((_, index) => pages.map((shown) => shown[index]).filter(Boolean));
    expect(sightings).toEqual(Array(27).fill([3]));
  });
}

for (const [name, { reducedMotion = 'no-preference', speed = 200 }] of Object.entries({
  typing: {},
  'reduced motion': { reducedMotion: 'reduce' },
  'speed 0': { speed: 0 },
})) {
  test(`the same calls work with ${name}`, async ({ page, open }) => {
    await page.emulateMedia({ reducedMotion });
    await open('');
    const steps = await page.evaluate(async (speed) => {
      const { dialogs } = Cabinet;
      const steps = [];
      const start = (text, onCompletion) => {
        dialogs.createMenu('T', { speed, finishAutomatically: true, deleteOnFinish: true });
        dialogs.addMenuDialog('T', text, onCompletion);
        dialogs.setActiveMenu('T');
      };
      await new Promise((done) => {
        start('Saved.', done);
        steps.push(dialogs.active);
      });
      steps.push(dialogs.active);
      start('Again?');
      dialogs.addMenuList('T', { options: [{ text: 'Yes', callback: () => steps.push('chosen') }] });
      dialogs.registerA();
      steps.push('completed');
      dialogs.registerA();
      return steps;
    }, speed);
    expect(steps).toEqual(['T', undefined, 'completed', 'chosen']);
  });
}

test('under reduced motion, a dialog that finishes by itself stays long enough to be read', async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.clock.install();
  await open(`<div x-dialog="a" data-finish-automatically hidden><p>${'ab'.repeat(20)}</p></div>`);
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.evaluate(() => void Cabinet.dialogs.open('a'));
  await page.clock.runFor(900);
  expect(await textInSight(page)).toBe('ab'.repeat(20));
  await page.clock.runFor(200);
  await expect(openBox(page)).toHaveCount(0);
});

test('a screen reader hears each page once, that more follows, and a name for the choices', async ({ page, open }) => {
  await open(`<div x-dialog="a" data-speed="0.01" hidden><p>Hm.</p><p>Hm.</p><menu><button>Go</button></menu></div>`);
  await page.evaluate(() => {
    window.heard = [];
    void Cabinet.dialogs.open('a');
    const note = ({ addedNodes }) => heard.push(...Array.from(addedNodes, (node) => node.textContent.trim()));
    new MutationObserver((records) => records.forEach(note)).observe(document.querySelector('[aria-live]'), {
      childList: true,
    });
  });
  const heard = [];
  for (const words of ['Hm.', 'More follows.', 'Hm.']) {
    heard.push(words);
    await expect.poll(() => page.evaluate(() => window.heard)).toEqual(heard);
    await press(page, 'Enter');
  }
  await expect(page.getByRole('group', { name: 'Choices' })).toBeVisible();
  await expect(page.locator('[aria-live]')).toHaveText('Hm.');
});

test('the author’s name for the choices is kept', async ({ page, open }) => {
  await open('<div x-dialog.open="a" hidden><menu aria-label="Wares"><li><button>Hat</button></li></menu></div>');
  await expect(page.getByRole('list', { name: 'Wares' })).toBeVisible();
});

const sheet = (path) => `<style>${readFileSync(join(root, 'node_modules', path), 'utf8')}</style>`;
for (const [name, [colorScheme, head]] of Object.entries({
  'a dark system': ['dark', ''],
  'a dark page': ['light', '<style>body { background: #111; color: #eee }</style>'],
  Bootstrap: ['dark', sheet('bootstrap/dist/css/bootstrap.css')],
  'Tailwind’s reset outside a layer': ['light', sheet('tailwindcss/preflight.css')],
})) {
  test(`fields in a dialog match those of a menu, with ${name}`, async ({ page, open }) => {
    const fields = `<input aria-label="Name" value="Robin"><select aria-label="Boat"><option>Ferry</option></select>
      <textarea aria-label="Note">Fog</textarea><button>Roll</button>`;
    await page.emulateMedia({ colorScheme });
    await open(
      `<div x-dialog.open="a" data-speed="0" hidden><p>Who?</p>${fields}</div>
      <details x-menu><summary>Player</summary>${fields}</details>`,
      { head },
    );
    await expectPhase(page, 'waiting');
    const look = (around) =>
      page.locator(`${around} :is(input, select, textarea, button)`).evaluateAll((controls) =>
        controls.map((control) => {
          const { color, backgroundColor, border, borderRadius, fontFamily } = getComputedStyle(control);
          return { color, backgroundColor, border, borderRadius, fontFamily };
        }),
      );
    expect(await look('.cabinet-dialog')).toEqual(await look('.cabinet-menu'));
    await expect(openBox(page)).toHaveCSS('border-top-width', '1px');
    await expectAccessible(page);
  });
}
