import { arcade, arcadeWithoutIds, expectArcadeWorks, library } from '../support/arcade.js';
import { expect, expectProblems, test as plainTest } from '../support/fixtures.js';
import { component, livewire, serveLivewire } from '../support/livewire.js';
import { forEachMorpher, frames, morphers } from '../support/morphers.js';

/** From now on, `heard` lists our events, changes of focus, and the elements that come or go. */
function listen(page) {
  return page.evaluate(() => {
    window.heard = [];
    const types = 'menu:open menu:close menu:change dialog:page dialog:close display:resize focusin focusout';
    for (const type of types.split(' ')) addEventListener(type, () => heard.push(type), true);
    new MutationObserver((records) => {
      for (const { addedNodes, removedNodes, target } of records) {
        if (target.closest('.cabinet-spoken')) continue;
        const elements = [...addedNodes, ...removedNodes].filter((node) =>
          node.matches?.(':not(script, .cabinet-probe)'),
        );
        heard.push(...elements.map((el) => el.outerHTML));
      }
    }).observe(document.querySelector('body > div'), { childList: true, subtree: true });
  });
}

const heard = (page) => page.evaluate(() => heard);
const paint = (canvas) =>
  canvas.evaluate((el) => el.getContext('2d', { willReadFrequently: true }).fillRect(0, 0, 9, 9));
const isPainted = (canvas) => canvas.evaluate((el) => el.getContext('2d').getImageData(1, 1, 1, 1).data[3] > 0);

forEachMorpher((test) => {
  for (const [kind, markup] of Object.entries({ 'with ids': arcade, 'without ids': arcadeWithoutIds })) {
    test(`the same markup ${kind} changes nothing`, async ({ page, start }) => {
      const morph = await start(markup);
      await page.getByText('Player').click();
      await page.getByLabel('Hero').fill('Rex');
      await page.keyboard.press('ArrowLeft');
      await paint(page.locator('canvas'));
      await listen(page);
      await morph();
      await morph();
      expect(await heard(page)).toEqual([]);
      expect(await isPainted(page.locator('canvas'))).toBe(true);
      await page.keyboard.type('a');
      await expect(page.getByLabel('Hero')).toHaveValue('Reax');
      await page.keyboard.press('Escape');
      await expectArcadeWorks(page);
    });
  }

  test('a menu in a card that clips stays open, and takes new rows', async ({ page, start }) => {
    const markup = (row = '') => `<div style="overflow: hidden; transform: scale(1)">
      <details x-menu><summary>Sound</summary><label>Name <input x-item="name"></label>${row}</details><span>After</span></div>`;
    const morph = await start(markup());
    await page.getByText('Sound').click();
    await page.getByLabel('Name').fill('Ada');
    const box = await page.getByLabel('Name').boundingBox();
    await listen(page);
    await morph();
    expect(await heard(page)).toEqual([]);
    expect(await page.getByLabel('Name').boundingBox()).toEqual(box);
    await morph(markup('<label>Mute <input type="checkbox" x-item="muted"></label>'));
    await expect(page.getByLabel('Name')).toBeFocused();
    await expect(page.getByLabel('Name')).toHaveValue('Ada');
    await page.getByLabel('Mute').check();
    await expect(page.getByText('After')).toBeVisible();
  });

  const schemaMenus = {
    script: (json) => `<div x-menu><script type="application/json">${json}</script></div>`,
    attribute: (json) => `<div x-menu='${json}'></div>`,
  };
  for (const [place, menu] of Object.entries(schemaMenus)) {
    test(`a new schema in a menu's ${place} updates only that`, async ({ page, start }) => {
      const option = (title) => ({ type: 'string', title, item: title });
      const markup = (...titles) => menu(JSON.stringify({ title: 'Player', options: titles.map(option) }));
      const morph = await start(markup('Hero'));
      await page.getByText('Player').click();
      await page.getByLabel('Hero').fill('Rex');
      await morph(markup('Rival', 'Hero'));
      await expect(page.locator('label')).toHaveText(['Rival', 'Hero']);
      await expect(page.getByLabel('Hero')).toBeFocused();
      await expect(page.getByLabel('Hero')).toHaveValue('Rex');
      await morph('<div>Gone</div>');
      await expect(page.locator('details, .cabinet-menus')).toHaveCount(0);
    });
  }

  test('a menu starts once the server has mended its JSON', async ({ page, start, problems }) => {
    const morph = await start(schemaMenus.script('{ "title": '));
    await morph();
    await expectProblems(problems, /valid JSON/);
    await morph(schemaMenus.script('{ "title": "Player", "options": [] }'));
    await expect(page.locator('summary')).toHaveText(['Player']);
  });

  test('a dialog stays at its place, follows new text, and stays shut', async ({ page, start }) => {
    const markup = (word) => `<main x-display><div x-dialog.open="talk" data-speed="0" hidden>
      <p>One</p><p data-speaker="Seller of ${word}">Two ${word}</p><menu><button>Yes</button><button>No</button></menu></div></main>`;
    const morph = await start(markup('apples'));
    await expect(page.getByRole('dialog')).toHaveAttribute('data-phase', 'waiting');
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'No' }).focus();
    await frames(page);
    await listen(page);
    await morph();
    expect(await heard(page)).toEqual([]);
    await morph(markup('pears'));
    expect(await heard(page)).toEqual(['dialog:page']);
    await expect(page.locator('.cabinet-page, .cabinet-speaker')).toHaveText(['Seller of pears', 'Two pears']);
    await expect(page.getByRole('button', { name: 'No' })).toBeFocused();
    await page.getByRole('button', { name: 'No' }).click();
    await morph();
    await expect(page.getByRole('dialog')).toHaveCount(0);
  });

  test("an open dialog's element shows when the server makes it a plain one", async ({ page, start }) => {
    const morph = await start('<div x-dialog.open="talk"><p>One</p></div>');
    await morph('<div><p>Plain</p></div>');
    await expect(page.getByText('Plain')).toBeVisible();
    expect(await page.evaluate(() => !!Cabinet.dialogs.active)).toBe(false);
  });

  test('a dialog that a script opened stays, with or without a display', async ({ page, start }) => {
    for (const markup of ['<main x-display></main>', '<p>Text</p>']) {
      const morph = await start(markup);
      await page.evaluate(() => void Cabinet.dialogs.open('note', { text: 'Mind the step.', speed: 0 }));
      await morph();
      await expect(page.getByRole('dialog')).toBeFocused();
      await expect(page.locator('.cabinet-page')).toHaveText('Mind the step.');
    }
  });

  test('a dialog over a modal stays, with the keys', async ({ page, start }) => {
    const morph = await start(`<div x-dialog="talk" data-speed="0" hidden><p>One</p><p>Two</p></div><b>After</b>`);
    await page.evaluate(() => {
      const modal = document.documentElement.appendChild(document.createElement('dialog'));
      modal.innerHTML = '<button>Inside</button>';
      modal.showModal();
      void Cabinet.dialogs.open('talk');
    });
    await expect(page.locator('.cabinet-page')).toHaveText('One');
    await morph();
    await page.keyboard.press('Enter');
    await expect(page.locator('.cabinet-page, b')).toHaveText(['Two', 'After']);
  });

  test("an engine's canvas, and one that a script sized, keep their pictures", async ({ page, start }) => {
    const markup = (score, map = '<canvas id="map"></canvas>') =>
      `<main x-display><div id="game" x-display:content><b>${score}</b>${map}</div></main>`;
    const morph = await start(markup(1));
    await page.evaluate(() => {
      document.querySelector('#map').width = 40;
      document.querySelector('#game').append(document.createElement('canvas'));
    });
    for (const canvas of await page.locator('canvas').all()) await paint(canvas);
    await morph(markup(2));
    await expect(page.locator('b')).toHaveText('2');
    for (const index of [0, 1]) expect(await isPainted(page.locator('canvas').nth(index))).toBe(true);
    await morph(markup(3, ''));
    await expect(page.locator('#map')).toHaveCount(0);
    expect(await isPainted(page.locator('canvas'))).toBe(true);
  });

  test('entries and shown values stay, also an entry that was refused', async ({ page, start }) => {
    const morph = await start(`<form>
      <input id="name" x-item="name"><input id="town" x-item="town" value="Oslo"><textarea x-item="note">Hello</textarea>
      <input id="age" type="number" min="18" x-item="age"><input type="hidden" x-item="name">
      <input type="checkbox" x-item="gift" checked>
      <input type="radio" name="size" value="s" x-item="size" checked><input type="radio" name="size" value="l" x-item="size">
      <select x-item="pace"><option>slow</option><option>fast</option></select>
      <details x-item="more"><summary>More</summary></details><div contenteditable x-item="title">Title</div>
      <output x-item="town">Unknown</output><progress x-item="done"></progress></form>`);
    await page.fill('#name', 'Ada');
    await page.fill('#town', 'Lund');
    await page.fill('textarea', 'Dear Bo');
    await page.fill('#age', '16');
    await page.uncheck('[type=checkbox]');
    await page.check('[value=l]');
    await page.selectOption('select', 'fast');
    await page.click('summary');
    await page.fill('[contenteditable]', 'Mine');
    await page.evaluate(() => (Cabinet.items.done = 0.5));
    const read = () =>
      page.evaluate(() => [
        JSON.stringify(Cabinet.items.exportItems()),
        ...[...document.querySelectorAll('[x-item]')].map((el) => [el.value, el.checked, el.open, el.textContent]),
      ]);
    const before = await read();
    await morph();
    expect(await read()).toEqual(before);
    await page.keyboard.type('!');
    await expect(page.locator('[contenteditable]')).toHaveText('Mine!');
  });

  test('a select keeps its choice when the server adds an option before it', async ({ page, start }) => {
    const markup = (...names) =>
      `<select x-item="pace">${names.map((name) => `<option>${name}</option>`).join('')}</select>`;
    const morph = await start(markup('slow', 'fast'));
    await page.selectOption('select', 'fast');
    await morph(markup('still', 'slow', 'fast'));
    await expect(page.locator('select')).toHaveValue('fast');
  });

  const declarations = {
    script: (json) => `<script type="application/json" x-items.force>${json}</script>`,
    attribute: (json) => `<i x-items.force='${json}'></i>`,
  };
  for (const [place, declare] of Object.entries(declarations)) {
    test(`x-items.force in its ${place} applies only the values that the server changed`, async ({ page, start }) => {
      const markup = (values) => `${declare(JSON.stringify(values))}<b x-item="coins"></b><b x-item="lives"></b>`;
      const morph = await start(markup({ coins: 1, lives: 3 }));
      await page.evaluate(() => Object.assign(Cabinet.items, { coins: 7, lives: 2 }));
      await morph();
      await expect(page.locator('b')).toHaveText(['7', '2']);
      await morph(markup({ coins: 50, lives: 3 }));
      await expect(page.locator('b')).toHaveText(['50', '2']);
    });
  }
});

const { scripts: idiomorph } = morphers['htmx 2 with Idiomorph'];

plainTest('a morph of an open menu alone leaves its neighbours be', async ({ page, open }) => {
  const menu = (title) =>
    `<details x-menu><summary>${title}</summary><label>Mute <input type="checkbox"></label></details>`;
  await open(`<div style="overflow: hidden; transform: scale(1)">${menu('Sound')}<b>After</b></div>`, {
    scripts: idiomorph,
  });
  await page.click('summary');
  await page.evaluate((markup) => void Idiomorph.morph(document.querySelector('details'), markup), menu('Audio'));
  await expect(page.locator('summary, b')).toHaveText(['Audio', 'After']);
  await expect(page.getByLabel('Mute')).toBeVisible();
});

plainTest("a morph of a display's children alone changes nothing", async ({ page, open }) => {
  const inside = `<canvas x-display:content.buffer></canvas><div x-menu="{ title: 'Game', options: [] }"></div>`;
  await open(`<div><main x-display>${inside}</main></div>`, { scripts: idiomorph });
  await page.click('summary');
  await frames(page);
  await listen(page);
  await page.evaluate(
    (markup) => void Idiomorph.morph(document.querySelector('main'), markup, { morphStyle: 'innerHTML' }),
    inside,
  );
  await frames(page);
  expect(await heard(page)).toEqual([]);
});

plainTest('after a morph that nobody announced, everything starts again', async ({ page, open }) => {
  await open(arcade, { scripts: idiomorph });
  await page.getByText('Talk').click();
  await page.evaluate((markup) => {
    Idiomorph.morph(document.querySelector('#arcade'), markup, { callbacks: { beforeNodeMorphed() {} } });
  }, arcade);
  await expectArcadeWorks(page);
});

plainTest("a custom element keeps its value through Livewire's morph", async ({ page, open, site }) => {
  const controls = '<sl-input x-item="name"></sl-input><sl-switch x-item="muted">Mute</sl-switch>';
  const head = library('@shoelace-style/shoelace/cdn/shoelace.js', 'type="module"');
  serveLivewire(site, controls);
  await open(component(controls) + livewire, { scripts: morphers.Livewire.scripts, head });
  await page.getByText('Mute').click();
  await page.getByRole('textbox').fill('Ada');
  await morphers.Livewire.run(page);
  await frames(page);
  await expect(page.getByRole('switch')).toBeChecked();
  await expect(page.getByRole('textbox')).toHaveValue('Ada');
});

plainTest("Phaser's canvas stays through Livewire's morph", async ({ page, open, site }) => {
  const display = '<main x-display><div id="game" x-display:content></div></main>';
  const game = `<script type="module">
    new Phaser.Game({ type: Phaser.CANVAS, parent: 'game', banner: false, audio: { noAudio: true }, dom: { createContainer: true }, scale: { mode: Phaser.Scale.FIT } });
  </script>`;
  serveLivewire(site, display);
  await open(component(display) + livewire, {
    scripts: morphers.Livewire.scripts + library('phaser/dist/phaser.min.js') + game,
  });
  await expect(page.locator('#game > *')).toHaveCount(2);
  await morphers.Livewire.run(page);
  await frames(page);
  await expect(page.locator('#game > *')).toHaveCount(2);
  await expect(page.locator('canvas')).toBeVisible();
});
