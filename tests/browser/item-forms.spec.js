import { expect, expectProblems, test } from '../support/fixtures.js';

const item = (page, key) => page.evaluate((name) => Cabinet.items.getItem(name), key);
const fields = (page) => page.evaluate(() => Object.fromEntries(new FormData(document.forms[0])));

test('a saved choice that is disabled shows as the default, and stays saved', async ({ page, open }) => {
  await page.addInitScript(() => (localStorage.cabinet_size = '"XL"'));
  await open(
    '<select required x-item="size"><option value="" disabled selected>Pick<option>S<option disabled>XL</select>',
  );
  await expect(page.locator('select:invalid')).toHaveValue('');
  expect(await item(page, 'size')).toBe('XL');
});

test('a hidden field sends objects as JSON', async ({ page, open }) => {
  await open('<form x-items="{ cart: [{ id: 7 }] }"><input type="hidden" name="cart" x-item="cart"></form>');
  expect(await fields(page)).toEqual({ cart: '[{"id":7}]' });
});

test('a form that a change submits has its hidden fields up to date', async ({ page, open }) => {
  await open(`<form x-data @submit.prevent="window.sent = Object.fromEntries(new FormData($el))">
    <select name="sort" x-item="sort" @change="$items.page = 1; $el.form.requestSubmit()"><option>new<option>cheap</select>
    <input type="hidden" name="page" value="3" x-item="page"></form>`);
  await page.locator('select').selectOption('cheap');
  expect(await page.evaluate(() => window.sent)).toEqual({ sort: 'cheap', page: '1' });
});

test('an @input before x-item finds the entry in the item, and may still rewrite it', async ({ page, open }) => {
  await open('<input @input="window.seen = $items.code; $el.value = $el.value.toUpperCase()" x-item="code">');
  await page.locator('input').pressSequentially('ab');
  expect(await page.evaluate(() => window.seen)).toBe('Ab');
  expect(await item(page, 'code')).toBe('AB');
});

test("Python's True and False are booleans", async ({ page, open }) => {
  await open(`<div x-items="{ gift: true }">
    <input type="radio" name="gift" value="True" x-item="gift"><input type="radio" name="gift" value="False" x-item="gift"></div>`);
  await expect(page.locator('[value=True]')).toBeChecked();
  await page.locator('[value=False]').check();
  expect(await item(page, 'gift')).toBe(false);
});

for (const [language, expected] of Object.entries({ 'de-DE': 0, en: 1.5 })) {
  test(`on a page in ${language}, 1.500 leaves the item at ${expected}`, async ({ page, open }) => {
    await open('<form x-items="{ price: 0 }"><input x-item="price"></form>', { rootAttributes: `lang="${language}"` });
    await page.locator('input').selectText();
    await page.keyboard.type('1.500');
    expect(await item(page, 'price')).toBe(expected);
    await expect(page.locator('input:invalid')).toHaveCount(expected ? 0 : 1);
  });
}

test('x-model beside x-item, and x-item on a <dialog>, each get a message', async ({ page, open, problems }) => {
  await open(
    `<div x-data="{ query: '' }"><input x-model="query" x-item="query"></div><dialog x-item="open">Help</dialog>`,
  );
  await expectProblems(problems, /"query" will not hold the saved value/, /Use a <details>/);
  await expect(page.locator('dialog')).toHaveText('Help');
});
