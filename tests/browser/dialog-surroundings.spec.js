import { expectPhase, openBox, pagesSoFar, recordEvents } from '../support/dialogs.js';
import { expect, expectAccessible, expectProblems, test } from '../support/fixtures.js';

const choices = '<menu><button>Yes</button><button>No</button></menu>';

test.beforeEach(({ page }) => recordEvents(page));

test('choices stay in reach when a display becomes too low for them to stand above the box', async ({ page, open }) => {
  await open(`<h1>Ferry</h1><main x-display><canvas x-display:content></canvas>
    <div x-dialog.open="ask" data-speed="0" hidden><p data-speaker="Ferryman">Coming?</p>${choices}</div>
    <details x-menu><summary>Sound</summary></details></main>`);
  await expectPhase(page, 'choosing');
  await page.setViewportSize({ width: 568, height: 290 });
  await expect(page.getByText('Sound')).toBeInViewport();
  for (const name of ['Yes', 'No']) await expect(page.getByRole('button', { name })).toBeInViewport({ ratio: 0.99 });
});

test('a <dialog> element can be the box', async ({ page, open }) => {
  await open(`<dialog x-dialog.open="ask" data-speed="0"><p>Coming?</p>${choices}</dialog>`);
  await page.getByRole('button', { name: 'Yes' }).click();
  await expect(page.locator('dialog')).toBeHidden();
});

test('a dialog opened together with its hidden parent starts at its first page, with the focus', async ({
  page,
  open,
}) => {
  await open(`<body x-data="{ playing: false }"><button @click="playing = true; $dialogs.open('tale')">Start</button>
    <section x-show="playing"><div x-dialog="tale" data-speed="0" data-lines="1" hidden>
      <p>First line<br>Second line</p>${choices}</div></section></body>`);
  await page.getByText('Start').click();
  await expectPhase(page, 'waiting');
  await expect(openBox(page)).toBeFocused();
  expect(await pagesSoFar(page)).toEqual(['First line']);
});

test('the event, the screen reader and the backlog get only the words that are shown', async ({ page, open }) => {
  await open(`<body x-data="{ met: false }"><button @click="met = true; $dialogs.open('hello')">Talk</button>
    <div x-dialog="hello" data-speed="0" hidden>
      <p>Hello,<br><span x-show="met">friend</span><span x-show="!met">stranger</span><span hidden>spy</span>.</p>
      <menu><button>Wave<span x-show="!met"> shyly</span></button></menu></div></body>`);
  await page.getByText('Talk').click();
  await expect(page.locator('.cabinet-spoken')).toHaveText('Hello, friend.');
  expect(await pagesSoFar(page)).toEqual(['Hello, friend.']);
  await page.getByText('Wave').click();
  expect(await page.evaluate(() => Cabinet.dialogs.history.map(({ text }) => text))).toEqual([
    'Hello, friend.',
    'Wave',
  ]);
});

for (const target of ['canvas', 'summary']) {
  test(`after a click on the ${target} closes a menu, Enter is the dialog's again`, async ({ page, open }) => {
    await open(`<main x-display><canvas x-display:content></canvas>
      <div x-dialog.open="tale" data-speed="0" hidden><p>One</p><p>Two</p></div>
      <details x-menu><summary>Sound</summary><label>Mute <input type="checkbox"></label></details></main>`);
    await page.getByText('Sound').click();
    await page.locator(target).click();
    await expect(openBox(page)).toBeFocused();
    await page.keyboard.press('Enter');
    expect(await pagesSoFar(page)).toEqual(['One', 'Two']);
  });
}

test('the selection keeps up with choices that come, go and are disabled while they show', async ({ page, open }) => {
  await open(`<div x-data="{ coins: 1 }" x-dialog.open="shop" data-speed="0" data-delete-on-finish="false" hidden><menu>
    <template x-if="coins === 2"><button>Feast</button></template>
    <button :disabled="coins === 3" @click="coins++">Work</button><button>Leave</button></menu></div>`);
  await expect(page.getByText('Work')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.getByText('Feast')).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(page.getByText('Leave')).toBeFocused();
  await page.keyboard.press('Enter');
  const chosen = await page.evaluate(() => Cabinet.dialogs.history.map(({ text }) => text));
  expect(chosen).toEqual(['Work', 'Work', 'Leave']);
});

test('a field in the box keeps the focus when the choices appear', async ({ page, open }) => {
  await open(
    `<div x-dialog.open="ask" data-speed="1" hidden><p>Your name?</p><input aria-label="Name">${choices}</div>`,
  );
  await page.getByLabel('Name').click();
  await page.evaluate(() => Cabinet.dialogs.registerA());
  await expectPhase(page, 'choosing');
  await page.keyboard.type('Robin Hood');
  await expect(page.getByLabel('Name')).toHaveValue('Robin Hood');
});

test('a dialog that a timer opens waits while someone writes in a field', async ({ page, open }) => {
  await open(`<input aria-label="Chat"><div x-dialog="ask" data-speed="0" hidden><p>Sell?</p>${choices}</div>`);
  await page.getByLabel('Chat').pressSequentially('Hello');
  await page.evaluate(() => void setTimeout(() => Cabinet.dialogs.open('ask')));
  await expectPhase(page, 'choosing');
  await page.keyboard.type(' my friend');
  await expect(page.getByLabel('Chat')).toHaveValue('Hello my friend');
  await page.getByLabel('Chat').blur();
  await expect(page.getByText('Yes')).toBeFocused();
});

test('a dialog whose parent has been hidden leaves the keys to the page', async ({ page, open }) => {
  await open(`<section><div x-dialog.open="tale" data-speed="0" hidden><p>One</p><p>Two</p></div></section>
    <script>addEventListener('keydown', ({ key }) => (window.heard = key))</script>`);
  await expect(openBox(page)).toBeFocused();
  await page.locator('section').evaluate((section) => (section.hidden = true));
  await page.keyboard.press('Enter');
  expect(await page.evaluate(() => window.heard)).toBe('Enter');
  expect(await pagesSoFar(page)).toEqual(['One']);
});

test('the selected choice is readable in a box with colours of its own', async ({ page, open }) => {
  await open(
    `<div x-dialog.open="ask" data-speed="0" style="background: #123; color: white" hidden><p>Well?</p>${choices}</div>`,
  );
  await expectPhase(page, 'choosing');
  await expectAccessible(page);
});

test('a link among the choices gets a message', async ({ open, problems }) => {
  await open('<div x-dialog="ask" hidden><p>Well?</p><menu><a href="/shop">Shop</a></menu></div>');
  await expectProblems(problems, /A choice is a <button>/);
});

test("a dialog opened from a menu in Bootstrap's modal stands above the backdrop", async ({ page, open }) => {
  const head = `<link rel="stylesheet" href="/node_modules/bootstrap/dist/css/bootstrap.css">
    <script src="/node_modules/bootstrap/dist/js/bootstrap.bundle.js"></script>`;
  await open(
    `<div class="modal" tabindex="-1"><div class="modal-dialog"><div class="modal-content">
      <details x-menu><summary>More</summary><button @click="window.answer = await $dialogs.open('ask')">Ask</button></details>
    </div></div></div><div x-dialog="ask" data-speed="0" hidden><p>Sure?</p>${choices}</div>`,
    { head },
  );
  await page.evaluate(() => new bootstrap.Modal('.modal').show());
  for (const text of ['More', 'Ask', 'Yes']) await page.getByText(text).click();
  await expect.poll(() => page.evaluate(() => window.answer)).toBe('Yes');
});
