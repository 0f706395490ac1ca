import { expect, test } from '../support/fixtures.js';
import { expectHit, frames, overflows, takeAway } from '../support/layout.js';

const game = `<main x-display x-items="{ gems: 0 }">
  <div x-display:content><button @click="$dialogs.open('guard')">Talk</button></div>
  <details x-menu><summary>Audio</summary>
    <label>Echo <input type="checkbox" x-item="echo"></label>
    <label>Music <input type="range" x-item="music"></label></details>
  <div x-menu="{ title: 'Miner', options: [
    { type: 'string', title: 'Alias', item: 'alias', default: 'Mole' },
    { type: 'select', title: 'Pace', item: 'pace', options: ['walk', 'run'] },
    { type: 'number', title: 'Lamps', item: 'lamps', default: 2, min: 1, max: 5 },
    { type: 'multi-select', title: 'Kit', item: 'kit', selections: 2, options: ['Pick', 'Rope', 'Map'] },
    { type: 'action', title: 'New game', action: () => $items.clear() },
  ] }"></div>
  <div x-dialog="guard" data-speed="0" hidden><p data-speaker="Guard">Going down?</p>
    <menu><button>At once</button><button>After lunch</button><button>Never</button></menu></div></main>`;

const column = 'margin: 0; display: flex; flex-direction: column';
const footer = '<footer style="height: 30px"><a href="#">Imprint</a></footer>';
const header = '<header style="height: 30px">Mine</header>';
const box = (style, inside = game) => `<div id="box" style="${style}">${inside}</div>`;

// The display must fill #box, where there is one, and the page must not scroll unless it says so.
const surroundings = {
  'a bare page': game,
  'a card that clips and is transformed': box(
    'height: 80vh; overflow: hidden; transform: translateZ(0); border-radius: 1em',
  ),
  'a card with containment and a filter': box('height: 85vh; contain: strict; filter: drop-shadow(0 0 2px)'),
  'a card that is scaled down': box('height: 90vh; overflow: clip; scale: 0.8'),
  'a card with a clip path': box('height: 90vh; clip-path: inset(0 round 4px)'),
  'a grid cell': `<div style="display: grid; grid-template: 85vh / 1fr 20px">${box('')}<aside></aside></div>`,
  'a window-high grid': `<body style="margin: 0; height: 100dvh; display: grid; grid-template-rows: auto 1fr auto">${header}${box('')}${footer}</body>`,
  'a window-high column': `<body style="${column}; height: 100dvh">${header}${box('flex: 1')}${footer}</body>`,
  'a column that is at least window-high': `<body style="${column}; min-height: 100vh">${header}${box('flex: 1')}${footer}</body>`,
  'a row in a column, beside a sidebar': `<body style="${column}; height: 100vh">
    <div style="display: flex; flex: 1; min-height: 0"><nav style="width: 20px"></nav>${box('flex: 1; overflow: auto')}</div>${footer}</body>`,
  'a modal <dialog>': `<dialog id="box" style="width: 90vw; height: 90vh; padding: 0; border: 0" x-data x-init="$el.showModal()">${game}</dialog>`,
  'a modal centred by a transform': box(
    'position: fixed; inset: 50% auto auto 50%; translate: -50% -50%; width: 90vw; height: 85vh; overflow: auto',
  ),
  'a zoomed page': `<body style="zoom: 1.1">${game}</body>`,
};

const browsers = {
  today: [],
  'our oldest': ['::details-content', 'light-dark()', 'popover'],
  'Firefox 128': ['::details-content'],
};

for (const [browser, lacks] of Object.entries(browsers)) {
  for (const [name, markup] of Object.entries(surroundings)) {
    test(`in ${name}, with the features of ${browser}, the display fits and every control is hit`, async ({
      page,
      open,
    }) => {
      await takeAway(page, ...lacks);
      await open(markup);
      for (const [width, height] of [
        [1280, 720],
        [360, 640],
        [667, 320],
        [320, 180],
      ]) {
        await test.step(`${width}×${height}`, async () => {
          await page.setViewportSize({ width, height });
          await frames(page, 3);
          await expectFit(page);
          await useEveryControl(page);
        });
      }
    });
  }
}

async function expectFit(page) {
  expect(await overflows(page)).toBe(false);
  const display = await page.locator('main').boundingBox();
  const [holder] = await page.locator('#box').all();
  const bottom = holder ? await holder.boundingBox().then(({ y, height }) => y + height) : page.viewportSize().height;
  expect(bottom - display.y - display.height).toBeGreaterThan(-0.1);
  expect(bottom - display.y - display.height).toBeLessThan(2);
  for (const link of await page.getByRole('link').all()) await expectHit(link);
}

async function useEveryControl(page) {
  for (const title of await page.locator('summary').all()) {
    await expectHit(title);
    const closed = await title.boundingBox();
    await title.click();
    await expectHit(page.locator('details[open] :is(summary, input, select, button)'));
    for (const [side, pixels] of Object.entries(await title.boundingBox()))
      expect(pixels, side).toBeCloseTo(closed[side], 0);
    await page.keyboard.press('Escape');
  }
  await page.getByText('Talk').click();
  await expect(page.locator('.cabinet-choices button')).toHaveCount(3);
  await expectHit(page.locator('.cabinet-choices button'));
  await page.keyboard.press('Escape');
}
