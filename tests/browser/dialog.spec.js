import {
  expectPhase,
  lettersInSight,
  openBox,
  pagesSoFar,
  press,
  recordEvents,
  textInSight,
} from '../support/dialogs.js';
import { expect, expectAccessible, expectProblems, test } from '../support/fixtures.js';

const talk = `<button x-data @click="window.answer = 'pending'; window.answer = await $dialogs.open('guard')">Talk</button>`;
const guard = (attributes = 'data-speed="0"') => `
  <div x-dialog="guard" ${attributes} hidden>
    <p data-speaker="Guard">Halt!</p>
    <p>Friend or foe?</p>
    <menu>
      <button value="friend" data-next="welcome" @click="window.clicked = true">Friend</button>
      <button value="neither" disabled>Neither</button>
      <button value="foe">Foe</button>
    </menu>
  </div>
  <div x-dialog="welcome" data-speed="0" hidden><p>Come in.</p></div>`;
const slow = 'data-speed="0.01"';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const answer = (page) => page.evaluate(() => window.answer);
const frames = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

test.beforeEach(({ page }) => recordEvents(page));

test.describe('presses', () => {
  test('a conversation runs by keyboard, and the focus comes back', async ({ page, open }) => {
    await open(talk + guard());
    await expect(page.getByText('Halt!')).toBeHidden();
    await press(page, 'Tab', 'Enter');
    await expect(page.getByRole('dialog')).toBeFocused();
    await press(page, 'Space', 'ArrowDown');
    await expect(button(page, 'Foe')).toBeFocused();
    await press(page, 'ArrowDown', 'Enter', 'Enter');
    await expect(button(page, 'Talk')).toBeFocused();
    expect(await page.evaluate(() => [window.answer, window.clicked])).toEqual(['friend', true]);
    expect(await page.evaluate(() => window.events)).toEqual([
      ['open', { name: 'guard' }],
      ['page', { name: 'guard', text: 'Halt!', speaker: 'Guard' }],
      ['page', { name: 'guard', text: 'Friend or foe?' }],
      ['finish', { name: 'guard' }],
      ['choice', { name: 'guard', value: 'friend', index: 0 }],
      ['close', { name: 'guard', value: 'friend' }],
      ['open', { name: 'welcome' }],
      ['page', { name: 'welcome', text: 'Come in.' }],
      ['finish', { name: 'welcome' }],
      ['close', { name: 'welcome' }],
    ]);
  });

  for (const [name, act] of Object.entries({
    Enter: (page) => press(page, 'Enter'),
    Space: (page) => press(page, 'Space'),
    click: (page) => openBox(page).click(),
  })) {
    test(`one ${name} is one step`, async ({ page, open }) => {
      await open(talk + guard(slow));
      await button(page, 'Talk').click();
      await act(page);
      expect(await textInSight(page)).toBe('Halt!');
      await act(page);
      await expectPhase(page, 'typing');
      expect([await textInSight(page), await pagesSoFar(page)]).toEqual(['', ['Halt!', 'Friend or foe?']]);
      await act(page);
      await expectPhase(page, 'choosing');
    });
  }

  test('a click on the question chooses nothing', async ({ page, open }) => {
    await open(talk + guard());
    await button(page, 'Talk').click();
    await page.locator('.cabinet-page').click();
    await page.locator('.cabinet-page').click();
    expect(await answer(page)).toBe('pending');
    await button(page, 'Foe').click();
    expect(await answer(page)).toBe('foe');
  });

  test('a held key is one press, also when it closes the dialog', async ({ page, open }) => {
    await open(`${talk}<div x-dialog="guard" data-speed="0" hidden><p>One</p><p>Two</p></div>`);
    await press(page, 'Tab');
    for (const expected of [['One'], ['One', 'Two'], ['One', 'Two']]) {
      for (let repeat = 0; repeat < 4; repeat++) await page.keyboard.down('Enter');
      await page.keyboard.up('Enter');
      expect(await pagesSoFar(page)).toEqual(expected);
    }
    await expect(openBox(page)).toHaveCount(0);
  });

  test('the key that opens a dialog does not advance it', async ({ page, open }) => {
    await open(`<div x-data tabindex="0" @keydown.enter="$dialogs.open('guard')">Game</div>${guard()}`);
    await press(page, 'Tab', 'Enter');
    expect(await pagesSoFar(page)).toEqual(['Halt!']);
  });

  test.describe(() => {
    test.use({ hasTouch: true });
    test('the tap that opens a dialog under the finger does not advance it', async ({ page, open }) => {
      await open(`${guard()}<div x-data style="height: 300px" @pointerdown.once="$dialogs.open('guard')">Game</div>`);
      await page.touchscreen.tap(100, 50);
      await frames(page);
      expect(await pagesSoFar(page)).toEqual(['Halt!']);
      await page.touchscreen.tap(100, 50);
      await expectPhase(page, 'choosing');
    });
  });

  test('Escape dismisses, unless data-ignore-b', async ({ page, open }) => {
    await open(`${talk}${guard()}<div x-dialog.open="terms" data-ignore-b hidden><p>Read me</p></div>`);
    await press(page, 'Escape');
    expect(await page.evaluate(() => Cabinet.dialogs.active)).toBe('terms');
    await button(page, 'Talk').click();
    await press(page, 'Escape');
    await expect(openBox(page)).toHaveCount(0);
    expect(await answer(page)).toBeUndefined();
  });

  test('a game gets key releases but no presses, wherever the focus is', async ({ page, open }) => {
    await open(`<body x-init="window.keys = []" @keydown.window="keys.push('down ' + $event.key)"
      @keyup.window="keys.push('up ' + $event.key)">${talk}${guard()}</body>`);
    await button(page, 'Talk').click();
    await press(page, 'w');
    await page.mouse.click(900, 600);
    await press(page, 'Enter', 'Escape', 'w');
    expect(await page.evaluate(() => window.keys)).toEqual(['up w', 'up Enter', 'up Escape', 'down w', 'up w']);
    expect(await pagesSoFar(page)).toHaveLength(2);
  });

  test('a field in the box keeps its keys', async ({ page, open }) => {
    await open('<div x-dialog.open="a" data-speed="0" hidden><p>Name?</p><input aria-label="Name"></div>');
    await page.getByLabel('Name').click();
    await page.keyboard.type('Ann Lee');
    await expect(page.getByLabel('Name')).toHaveValue('Ann Lee');
    await expectPhase(page, 'waiting');
  });

  test('a gamepad drives the dialog, and a button held from before does not', async ({ page, open }) => {
    await open(talk + guard());
    const hold = async (held) => {
      await page.evaluate((held) => {
        const buttons = Array.from({ length: 16 }, (_, index) => ({ pressed: index === held }));
        window.polled = false;
        navigator.getGamepads = () => {
          window.polled = true;
          return [null, { buttons }];
        };
      }, held);
      if (await openBox(page).count()) await page.waitForFunction(() => window.polled);
    };
    await hold(0);
    await button(page, 'Talk').click();
    await frames(page);
    expect(await pagesSoFar(page)).toEqual(['Halt!']);
    for (const held of [-1, 0, 13, 12, 0]) await hold(held);
    expect(await page.evaluate(() => [Cabinet.dialogs.active, window.clicked])).toEqual(['welcome', true]);
    await hold(1);
    await expect(openBox(page)).toHaveCount(0);
  });
});

test.describe('choices', () => {
  const many = Array.from({ length: 60 }, (_, index) => `Item ${index}`);

  test('a long list scrolls inside the window and moves no letter', async ({ page, open }) => {
    await page.setViewportSize({ width: 320, height: 400 });
    await open('');
    await page.evaluate((choices) => void Cabinet.dialogs.open('shop', { text: 'Pick one of these', choices }), many);
    await expect.poll(() => textInSight(page)).not.toBe('');
    const [early] = await page.evaluate(lettersInSight);
    await expect(button(page, 'Item 0')).toBeInViewport({ ratio: 0.99 });
    expect((await page.evaluate(lettersInSight))[0]).toEqual(early);
    await press(page, 'ArrowUp');
    await expect(button(page, 'Item 59')).toBeInViewport({ ratio: 0.95 });
  });

  test('columns follow the writing direction', async ({ page, open }) => {
    await open(`<div dir="rtl" x-dialog.open="a" data-columns="3" hidden>
      <menu><button>A</button><button>B</button><button>C</button><button>D</button><button>E</button></menu></div>`);
    await expectPhase(page, 'choosing');
    await press(page, 'ArrowLeft', 'ArrowDown');
    await expect(button(page, 'E')).toBeFocused();
  });

  test('paragraphs and choices follow x-if, x-show and x-for', async ({ page, open }) => {
    await open(`<div x-data="{ rich: false }"><button @click="rich = true; $dialogs.open('a')">Talk</button>
      <div x-dialog="a" data-speed="0" hidden>
        <p x-show="!rich">Go away.</p><template x-if="rich"><p>Welcome!</p></template>
        <menu><button x-show="!rich">Beg</button><template x-for="ware in ['Hat', 'Map']"><button x-text="ware"></button></template></menu>
      </div></div>`);
    await button(page, 'Talk').click();
    await press(page, 'ArrowDown', 'Enter');
    expect(await page.evaluate(() => Cabinet.dialogs.history.map(({ text }) => text))).toEqual(['Welcome!', 'Map']);
  });

  test('a button whose handler opens another dialog still answers its own', async ({ page, open }) => {
    await open(`${talk}<div x-dialog="guard" hidden><menu><button value="go" @click="$dialogs.open('b')">Go</button></menu></div>
      <div x-dialog="b" hidden><p>Gone</p></div>`);
    await button(page, 'Talk').click();
    await button(page, 'Go').click();
    expect([await answer(page), await page.evaluate(() => Cabinet.dialogs.active)]).toEqual(['go', 'b']);
  });

  test('Escape returns to data-back-menu', async ({ page, open }) => {
    await open(`${talk}<div x-dialog="guard" hidden><menu><button data-next="b">More</button><button value="bye">Bye</button></menu></div>
      <div x-dialog="b" data-back-menu="guard" hidden><p>Details</p></div>`);
    await press(page, 'Tab', 'Enter', 'Enter', 'Escape', 'ArrowDown', 'Enter');
    expect(await answer(page)).toBe('bye');
  });
});

test.describe('from JavaScript', () => {
  test('a name without markup gets a default box, in which text stays text', async ({ page, open }) => {
    await open(`<button x-data @click="window.answer = await $dialogs.open('ask', { text: '<img src=x>', choices: ['<b>Yes</b>'] })">Talk</button>
      <output x-data x-text="$dialogs.active"></output>`);
    await button(page, 'Talk').click();
    await expect(page.locator('output')).toHaveText('ask');
    await button(page, '<b>Yes</b>').click();
    expect([await answer(page), await pagesSoFar(page)]).toEqual(['<b>Yes</b>', ['<img src=x>']]);
    await expect(page.locator('.cabinet-dialogs, .cabinet-dialog')).toHaveCount(0);
  });

  test('createMenu draws boxes that stand apart, with the page’s replacements and schemas', async ({ page, open }) => {
    await open('');
    await page.evaluate(() => {
      const { dialogs } = Cabinet;
      dialogs.replacements.HERO = () => 'Red';
      dialogs.schemas.text = { speed: 0, finishAutomatically: true };
      dialogs.createMenu('text');
      dialogs.setActiveMenu('text');
      dialogs.addMenuDialog('text', 'Rest, %%%%%%%HERO%%%%%%%?', () => {
        dialogs.createMenu('list', { killOnB: ['text'] });
        dialogs.addMenuList('list', {
          options: [{ text: 'Yes' }, { text: 'No', callback: (name) => (window.answer = name) }],
        });
        dialogs.setActiveMenu('list');
      });
    });
    expect(await textInSight(page)).toBe('Rest,Red?');
    await expect(openBox(page)).toHaveCount(2);
    await press(page, 'ArrowDown', 'Enter', 'Escape');
    expect(await answer(page)).toBe('list');
    await expect(openBox(page)).toHaveCount(0);
  });

  test('x-init can open a dialog that stands further down', async ({ page, open }) => {
    await open(`<body x-init="$dialogs.open('guard')">${guard()}</body>`);
    await expect.poll(() => pagesSoFar(page)).toEqual(['Halt!']);
  });
});

test.describe('accessibility', () => {
  test('a screen reader is given each page once, whole, while it is still being typed', async ({ page, open }) => {
    await open(talk + guard(slow));
    await button(page, 'Talk').click();
    await expect(page.locator('[aria-live]')).toHaveText('Guard: Halt!');
    await expect(openBox(page)).toMatchAriaSnapshot('- dialog "Dialog": "Guard: Halt!"');
    await expectPhase(page, 'typing');
  });

  for (const colorScheme of ['light', 'dark']) {
    test(`axe finds nothing in ${colorScheme}`, async ({ page, open }) => {
      await page.emulateMedia({ colorScheme });
      await open(talk + guard());
      await button(page, 'Talk').click();
      await expectAccessible(page);
      await press(page, 'Enter');
      await expectAccessible(page);
    });
  }
});

test.describe('mistakes', () => {
  test('an unknown name gives one message that lists the known ones', async ({ page, open, problems }) => {
    await open(`${talk}<div x-dialog="gaurd" hidden><p>Halt!</p></div>`);
    await button(page, 'Talk').click();
    await expectProblems(problems, /Unknown dialog "guard". Known: gaurd\./);
    expect(await answer(page)).toBeUndefined();
  });

  test('a setting that is no number names the element', async ({ open, problems }) => {
    await open('<div id="intro" x-dialog="a" data-speed="fast" hidden><p>Hi</p></div>');
    await expectProblems(problems, /<div id="intro">.*speed takes a number.*"fast"/);
  });

  test('text outside a paragraph and a misspelt modifier each say what to write', async ({ open, problems }) => {
    await open('<div x-dialog="a">Hi</div><div x-dialog="b"><div><p>Hi</p></div></div><div x-dialog.onse="c"></div>');
    await expectProblems(problems, /<p> elements directly/, /<p> elements directly/, /"onse". Known: open, once/);
  });

  test('markup for @alpinejs/ui gets a hint and is left alone', async ({ page, open, problems }) => {
    await open('<div x-dialog>Panel</div>');
    await expectProblems(problems, /@alpinejs\/ui.*data-namespace/);
    await expect(page.getByText('Panel')).toBeVisible();
  });
});

test('a dialog opened from a menu gives the focus back to its title', async ({ page, open }) => {
  await open(`<details x-menu><summary>Help</summary><button @click="$dialogs.open('tip')">Tip</button></details>
    <div x-dialog="tip" hidden><p>Jump.</p></div>`);
  await page.click('summary');
  await page.getByRole('button', { name: 'Tip' }).click();
  await expect(page.getByRole('dialog')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(page.locator('summary')).toBeFocused();
});

test("a reset of paragraphs' padding leaves the text where it was", async ({ page, open }) => {
  await open('<div x-dialog.open="tip" hidden><p>Jump.</p></div>', { head: '<style>p { padding: 0 }</style>' });
  await expect(page.locator('.cabinet-page')).toHaveCSS('padding-left', '4.25px');
});
