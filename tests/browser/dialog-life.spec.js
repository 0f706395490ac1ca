import { expectPhase, openBox, pagesSoFar, recordEvents, textInSight } from '../support/dialogs.js';
import { expect, test } from '../support/fixtures.js';
import { allInOne } from '../support/site.js';

const question = (attributes) =>
  `<div ${attributes} data-speed="0" hidden><p>Ready?</p><menu><button>Yes</button><button>No</button></menu></div>`;

test.beforeEach(({ page }) => recordEvents(page));

for (const [name, markup] of Object.entries({
  'written dialog': '<div x-dialog="a" hidden></div>',
  'default box': '',
})) {
  test(`a ${name} removed mid-sentence settles its promise and leaves nothing running`, async ({ page, open }) => {
    await open(markup);
    const result = await page.evaluate(async () => {
      const [frame, wait] = [requestAnimationFrame, setTimeout];
      const answer = Cabinet.dialogs.open('a', { text: 'A sentence that takes its time. '.repeat(9) });
      await new Promise(frame);
      document.querySelector('.cabinet-dialog').remove();
      const value = await answer;
      let timers = 0;
      window.requestAnimationFrame = window.setTimeout = () => timers++;
      await new Promise((done) => wait(done, 200));
      Object.assign(window, { requestAnimationFrame: frame, setTimeout: wait });
      const keyIsFree = document.body.dispatchEvent(
        new KeyboardEvent('keydown', { key: ' ', bubbles: true, cancelable: true }),
      );
      return { value, timers, keyIsFree, active: Cabinet.dialogs.active };
    });
    expect(result).toEqual({ value: undefined, timers: 0, keyIsFree: true, active: undefined });
  });
}

for (const driver of ['local', 'indexeddb']) {
  test(`.once opens until it has been answered, on ${driver}`, async ({ page, open }) => {
    await open(question('x-dialog.once="a"'), { scripts: allInOne.replace('defer', `defer data-driver="${driver}"`) });
    for (const key of ['Escape', 'Enter']) {
      await expectPhase(page, 'choosing');
      await page.keyboard.press(key);
      await page.reload();
    }
    await page.evaluate(() => Cabinet.ready.then(() => new Promise(requestAnimationFrame)));
    expect(await page.evaluate(() => window.events)).toEqual([]);
  });
}

test('data-save-index brings the selection back on the next visit', async ({ page, open }) => {
  await open(question('x-dialog.open="a" data-save-index'));
  await expectPhase(page, 'choosing');
  await page.keyboard.press('ArrowDown');
  await page.reload();
  await expect(page.getByRole('button', { name: 'No' })).toBeFocused();
});

test('a history snapshot taken with dialogs open comes back with one of each, closed and working', async ({
  page,
  open,
}) => {
  await open(`<main>${question('x-dialog="a"')}</main>`);
  await page.evaluate(async () => {
    void Cabinet.dialogs.open('a', { text: 'Old', choices: ['Stale'] });
    Cabinet.dialogs.createMenu('loose');
    await new Promise(requestAnimationFrame);
    const snapshot = document.body.innerHTML;
    document.body.innerHTML = snapshot;
  });
  await expect(page.locator('.cabinet-dialog')).toHaveCount(1);
  await expect(openBox(page)).toHaveCount(0);
  await page.evaluate(() => void Cabinet.dialogs.open('a'));
  await expect(page.locator('button')).toHaveText(['Yes', 'No']);
  await expect(page.locator('[aria-live]')).toHaveText(['Ready?']);
});

test('after a morph the dialog shows the new text', async ({ page, open }) => {
  const markup = (text) =>
    `<main x-data><div x-dialog.open="a" data-speed="0" hidden><p>${text}</p><p>End</p></div></main>`;
  await open(markup('Before'), { head: '<script defer src="/node_modules/@alpinejs/morph/dist/cdn.min.js"></script>' });
  await expectPhase(page, 'waiting');
  await page.evaluate((html) => void Alpine.morph(document.querySelector('main'), html), markup('After'));
  await expect.poll(() => textInSight(page)).toBe('After');
  await page.keyboard.press('Enter');
  expect(await pagesSoFar(page)).toEqual(['Before', 'After', 'End']);
  await expect(page.locator('[aria-live]')).toHaveCount(1);
});

test('dialogs work inside x-if, x-for and x-teleport', async ({ page, open }) => {
  await open(`<div x-data>
    <template x-if="true"><div x-dialog="if" hidden><p>If</p></div></template>
    <template x-for="id in ['x', 'y']"><div x-dialog :data-name="id" hidden><p x-text="id"></p></div></template>
    <template x-teleport="body"><div x-dialog="far" hidden><p>Far</p></div></template></div>`);
  for (const name of ['if', 'y', 'far']) await page.evaluate((name) => void Cabinet.dialogs.open(name), name);
  expect(await pagesSoFar(page)).toEqual(['If', 'y', 'Far']);
  await expect(openBox(page)).toHaveCount(1);
});

test('under a namespace, written and default boxes both work', async ({ page, open }) => {
  await open(question('x-cab-dialog.open="a"'), { scripts: allInOne.replace('defer', 'defer data-namespace="cab"') });
  await expectPhase(page, 'choosing');
  await page.evaluate(() => void Cabinet.dialogs.open('b', { text: 'Default' }));
  await expect(openBox(page)).toHaveAttribute('x-cab-dialog');
});

test('a strict policy with Trusted Types is not violated', async ({ page, open }) => {
  await open(question('x-dialog.open="a"'), {
    scripts: `<script defer src="/dist/cabinet.min.js"></script>
      <script defer src="/node_modules/@alpinejs/csp/dist/cdn.min.js"></script>`,
    headers: { 'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'" },
  });
  await expectPhase(page, 'choosing');
  await page.evaluate(() => void Cabinet.dialogs.open('b', { text: [[{ command: 'offset', x: 9 }, 'Safe']] }));
  await expect.poll(() => textInSight(page)).toBe('Safe');
});

test('the look survives Bootstrap and yields to a class', async ({ page, open }) => {
  await open(question('x-dialog.open="a" class="mine"'), {
    head: '<link rel="stylesheet" href="/node_modules/bootstrap/dist/css/bootstrap.css"><style>.mine { padding: 3px }</style>',
  });
  await expect(openBox(page)).toHaveCSS('padding', '3px');
  await expect(page.locator('.cabinet-page')).toHaveCSS('margin-bottom', '0px');
  await expect(page.getByRole('button', { name: 'Yes' })).toHaveCSS('border-radius', '8px');
});

test('dialogs in an x-for take their names from :data-name', async ({ page, open }) => {
  await open(`<div x-data><template x-for="who in ['elder', 'smith']">
    <div x-dialog :data-name="who" hidden><p x-text="'I am the ' + who"></p></div></template></div>`);
  await page.evaluate(() => void Cabinet.dialogs.open('smith'));
  await expect(page.getByRole('dialog')).toContainText('I am the smith');
});
