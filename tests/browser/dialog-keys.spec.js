import { expectPhase, isHit, openBox, outwaitGuard, pagesSoFar, press, recordEvents } from '../support/dialogs.js';
import { expect, test } from '../support/fixtures.js';
import { html } from '../support/site.js';

const tale = (attributes = 'x-dialog="tale"') => `<div ${attributes} data-speed="0" hidden><p>One</p><p>Two</p>
  <menu><button @click="window.answer = 'yes'">Yes</button><button @click="window.answer = 'no'">No</button></menu></div>`;
const talk = `<button @click="$dialogs.open('tale')">Talk</button>`;
const display = (beside, inside = '') => `<main x-display><div x-display:content>${inside}</div>${beside}</main>`;
const button = (page, name) => page.getByRole('button', { name, exact: true });
const answer = (page) => page.evaluate(() => window.answer);

test.beforeEach(({ page }) => recordEvents(page));

test.describe('a dialog that opens by itself', () => {
  const article = '<article style="height: 2000px">Text</article>';
  for (const [name, markup] of Object.entries({
    '.once in a display': display(tale('x-dialog.once="tale"')),
    '.open in the page': tale('x-dialog.open="tale"'),
    'from x-init': `<div x-init="$dialogs.open('tale')">${tale()}</div>`,
  })) {
    test(`${name} leaves the page and its keys alone until it is in view`, async ({ page, open }) => {
      await open(`<body x-init="window.keys = []" @keydown.window="keys.push($event.key)">${article}${markup}</body>`);
      await expectPhase(page, 'waiting');
      await press(page, 'Enter', 'Escape');
      const state = () => page.evaluate(() => [scrollY, document.activeElement.localName, keys]);
      expect(await state()).toEqual([0, 'body', ['Enter', 'Escape']]);
      await page.evaluate(() => scrollTo(0, 9999));
      await expect(openBox(page)).toBeFocused();
      await press(page, 'Enter');
      expect(await pagesSoFar(page)).toEqual(['One', 'Two']);
    });
  }

  test('with choices at once scrolls nothing either', async ({ page, open }) => {
    await open(`${article}<div x-dialog.open="a" hidden><menu><button>Yes</button></menu></div>`);
    await expectPhase(page, 'choosing');
    expect(await page.evaluate(() => [scrollY, document.activeElement.localName])).toEqual([0, 'body']);
  });

  test('in an iframe waits until that has the focus', async ({ page, open, site }) => {
    site.route('/game', html(display(tale('x-dialog.open="tale"'))));
    await open('<input aria-label="Search" autofocus><iframe src="/game" width="600" height="400"></iframe>');
    const frame = page.frameLocator('iframe');
    await expectPhase(frame, 'waiting');
    await page.keyboard.type('a b');
    await expect(page.getByLabel('Search')).toHaveValue('a b');
    await page.locator('iframe').click({ position: { x: 50, y: 50 } });
    await press(page, 'Enter');
    await expectPhase(frame, 'choosing');
  });

  test('scrolls to its choices once it is being answered', async ({ page, open }) => {
    await open(`<div style="height: calc(100vh - 120px)"></div>${tale('x-dialog.open="tale"')}`);
    await expect(openBox(page)).toBeFocused();
    expect(await page.evaluate(() => scrollY)).toBe(0);
    await press(page, 'Enter');
    await expect(button(page, 'No')).toBeInViewport({ ratio: 0.9 });
  });

  test('differs from one that a press opens, which comes into view', async ({ page, open }) => {
    await open(`<body x-data>${talk}${article}${tale()}</body>`);
    await button(page, 'Talk').click();
    await expect(openBox(page)).toBeInViewport({ ratio: 0.99 });
  });
});

test.describe('choices that appear when the typing is cut short', () => {
  test.use({ hasTouch: true });
  test.beforeEach(async ({ page, open }) => {
    await page.clock.install();
    await open(`<body x-data>${talk}<div x-dialog="tale" data-speed="0.01" hidden><p>Sure?</p>
      <menu><button @click="window.answer = 'yes'">Yes</button></menu></div></body>`);
    await page.clock.pauseAt(Date.now() + 60_000);
    await button(page, 'Talk').click();
  });

  for (const [name, [cut, take]] of Object.entries({
    key: [(page) => press(page, 'Enter'), (page) => press(page, 'Space')],
    click: [(page) => openBox(page).click(), (page) => button(page, 'Yes').click()],
    tap: [(page) => openBox(page).tap(), (page) => button(page, 'Yes').tap()],
  })) {
    test(`ignore a ${name} for 300 ms`, async ({ page }) => {
      await cut(page);
      await page.clock.runFor(290);
      await take(page);
      expect(await answer(page)).toBeUndefined();
      await page.clock.runFor(20);
      await take(page);
      expect(await answer(page)).toBe('yes');
    });
  }

  test('ignore a gamepad too', async ({ page }) => {
    const tapPad = async () => {
      for (const pressed of [false, true]) {
        await page.evaluate((pressed) => (navigator.getGamepads = () => [{ buttons: [{ pressed }] }]), pressed);
        await page.clock.runFor(pressed ? 20 : 210);
      }
    };
    await tapPad();
    await tapPad();
    await expectPhase(page, 'choosing');
    await outwaitGuard(page);
    await tapPad();
    expect(await answer(page)).toBe('yes');
  });

  test('do not delay registerA', async ({ page }) => {
    await press(page, 'Enter');
    await page.evaluate(() => Cabinet.dialogs.registerA());
    expect(await answer(page)).toBe('yes');
  });
});

test.describe('from inside a modal', () => {
  const cover = 'style="position: fixed; inset: 0; z-index: 5000; background: white"';
  const head = '<script defer src="/node_modules/@alpinejs/focus/dist/cdn.min.js"></script>';
  const modals = {
    'x-trap': (inside) => `<div x-data="{ open: false }"><button @click="open = true">Open</button>
      <section x-show="open" x-trap.inert="open" @keydown.escape.window="open = false" @leave.window="open = false" ${cover}>${inside}</section></div>`,
    '<dialog>': (inside) => `<div x-data><button @click="$refs.modal.showModal()">Open</button>
      <dialog x-ref="modal" @leave.window="$el.close()" style="translate: 1px"><section>${inside}</section></dialog></div>`,
  };
  const talkDefault = `<button @click="window.answer = await $dialogs.open('tale', { text: ['One', 'Two'], choices: ['Yes', { text: 'No', value: 'no' }] })">Talk</button>`;
  const boxes = {
    'a dialog in the page': [talk, tale()],
    'a dialog in a display': [talk, display(tale())],
    'a default box': [talkDefault, '<i x-init="$dialogs.schemas.tale = { speed: 0 }"></i>'],
  };

  for (const [modalName, modal] of Object.entries(modals)) {
    for (const [boxName, [opener, markup]] of Object.entries(boxes)) {
      const start = async (page, open) => {
        await open(modal(opener) + markup, { head });
        await button(page, 'Open').click();
        // On a busy machine, x-trap may look for something to focus before x-show has shown it.
        await expect(button(page, 'Talk')).toBeVisible();
        await button(page, 'Talk').focus();
        await press(page, 'Enter');
        await expect(openBox(page)).toBeFocused();
      };

      test(`${boxName} takes the keys and the pointer from ${modalName}, and gives them back`, async ({
        page,
        open,
      }) => {
        await start(page, open);
        await press(page, 'Escape');
        await expect(openBox(page)).toHaveCount(0);
        await expect(button(page, 'Talk')).toBeFocused();
        await press(page, 'Enter', 'Enter', 'Tab');
        expect(await isHit(button(page, 'Yes'))).toBe(true);
        await expect(button(page, 'No')).toBeFocused();
        await press(page, 'Enter');
        expect(await answer(page)).toBe('no');
        await expect(button(page, 'Talk')).toBeFocused();
        await expect(page.locator('.cabinet-lift, .cabinet-dialogs, [aria-hidden=false]')).toHaveCount(0);
      });

      test(`${boxName} goes on when ${modalName} closes under it`, async ({ page, open }) => {
        await start(page, open);
        await page.evaluate(() => dispatchEvent(new Event('leave')));
        await expect(page.locator(':modal')).toHaveCount(0);
        await expect(openBox(page)).toBeFocused();
        await press(page, 'Enter');
        await button(page, 'No').click();
        expect(await answer(page)).toBe('no');
      });
    }
  }

  test('a dialog keeps its scope and its ancestors’ listeners', async ({ page, open }) => {
    await open(`${modals['<dialog>'](talk)}<div x-data="{ said: '' }" @dialog:choice="said = $event.detail.value">
      <output x-text="said"></output>${tale()}</div>`);
    await button(page, 'Open').click();
    await button(page, 'Talk').click();
    await openBox(page).click();
    await button(page, 'No').click();
    await expect(page.locator('output')).toHaveText('No');
  });

  test('a modal that opens over a dialog gets Escape', async ({ page, open }) => {
    await open(modals['<dialog>']('<button>Fine</button>') + tale('x-dialog.open="tale"'));
    await button(page, 'Open').click();
    await press(page, 'Escape');
    await expect(button(page, 'Fine')).toBeHidden();
    await expectPhase(page, 'waiting');
  });
});

test.describe('over a game', () => {
  const types = ['pointerdown', 'mousedown', 'touchstart', 'pointerup', 'click'];
  const game = `<main x-display><div x-display:content @keydown="window.key = $event.key">${talk}</div>${tale()}
    <details x-menu><summary>Help</summary><button @click="$dialogs.open('tale')">Hint</button></details></main>`;
  test.use({ hasTouch: true });

  test('a press on a dialog does not reach the window, but its release and click do', async ({ page, open }) => {
    await open(game);
    await button(page, 'Talk').click();
    await page.evaluate((types) => {
      window.heard = [];
      for (const type of types) addEventListener(type, () => heard.push(type));
    }, types);
    await openBox(page).tap();
    await button(page, 'No').click();
    expect(await page.evaluate(() => heard)).toEqual(['pointerup', 'click', 'pointerup', 'click']);
  });

  for (const [name, close] of Object.entries({
    Escape: (page) => press(page, 'Escape'),
    'a choice by key': (page) => press(page, 'Enter', 'Enter'),
    'a click': (page) => press(page, 'Enter').then(() => button(page, 'No').click()),
    'close()': (page) => page.evaluate(() => Cabinet.dialogs.close()),
  })) {
    test(`someone who came by mouse gets the keys back to the content after ${name}`, async ({ page, open }) => {
      await open(game);
      await page.getByText('Help').click();
      await button(page, 'Hint').click();
      await close(page);
      await press(page, 'Space');
      expect(await page.evaluate(() => window.key)).toBe(' ');
      await expect(openBox(page)).toHaveCount(0);
    });
  }

  test('someone who came by keyboard is back on the title', async ({ page, open }) => {
    await open(game);
    await page.getByText('Help').press('Enter');
    await press(page, 'Tab', 'Enter', 'Escape');
    await expect(page.getByText('Help')).toBeFocused();
  });
});
