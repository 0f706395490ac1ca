import { expect, expectProblems, test } from '../support/fixtures.js';
import { messageOf, run, sentBy, valueOf } from '../support/forms.js';
import { allInOne } from '../support/site.js';
import { itemsOf, localStorageOf } from '../support/tabs.js';

const shoelace = '/node_modules/@shoelace-style/shoelace/cdn';
const early = { scripts: `<script type="module" src="${shoelace}/shoelace.js"></script>${allInOne}` };
const options = '<sl-option value="fox">Fox</sl-option><sl-option value="owl">Owl</sl-option>';

const form = `<form>
  <sl-input name="name" value="Blue" x-item="name"></sl-input>
  <sl-input name="age" type="number" min="18" x-item="age"></sl-input>
  <sl-textarea name="note" x-item="note"></sl-textarea>
  <sl-switch name="muted" checked x-item="muted">Mute</sl-switch>
  <sl-checkbox name="tags" value="a" x-item="tags">Work</sl-checkbox>
  <sl-checkbox name="tags" value="b" x-item="tags">Travel</sl-checkbox>
  <sl-range name="volume" max="10" value="3" x-item="volume"></sl-range>
  <sl-radio-group name="size" value="s" x-item="size">
    <sl-radio value="s">Small</sl-radio><sl-radio value="l">Large</sl-radio></sl-radio-group>
  <sl-select name="pet" value="fox" x-item="pet">${options}</sl-select>
  <sl-select name="team" multiple value="fox" x-item="team">${options}</sl-select>
  <button type="reset">Reset</button></form>`;
const defaults = { name: 'Blue', note: '', muted: true, tags: [], volume: 3, size: 's', pet: 'fox', team: ['fox'] };
const changed = {
  name: 'Red',
  age: 30,
  note: 'Hi',
  muted: false,
  tags: ['b'],
  volume: 4,
  size: 'l',
  pet: 'owl',
  team: ['fox', 'owl'],
};
const sent = {
  name: ['Red'],
  age: ['30'],
  note: ['Hi'],
  tags: ['b'],
  volume: ['4'],
  size: ['l'],
  pet: ['owl'],
  team: ['fox', 'owl'],
};

for (const isLate of [false, true]) {
  test(`Shoelace's controls are saved, restored and reset when defined ${isLate ? 'late' : 'early'}`, async ({
    page,
    open,
  }) => {
    const load = async () => {
      await open(form, isLate ? {} : early);
      if (isLate) await page.evaluate((path) => import(path).then(() => {}), `${shoelace}/shoelace.js`);
      await run(page, '');
    };
    await load();
    expect(await itemsOf(page)).toEqual(defaults);
    expect(await localStorageOf(page)).toEqual({});
    await page.fill('sl-input[name=name] input', 'Red');
    await page.fill('sl-input[name=age] input', '30');
    await page.fill('textarea', 'Hi');
    for (const label of ['Mute', 'Travel', 'Large']) await page.getByText(label).click();
    await page.locator('sl-range input').press('ArrowRight');
    for (const name of ['pet', 'team']) {
      await page.locator(`sl-select[name=${name}]`).evaluate((el) => el.show());
      await page.click(`sl-select[name=${name}] [value=owl]`);
    }
    await expect.poll(() => itemsOf(page)).toEqual(changed);
    await load();
    await expect.poll(() => sentBy(page)).toEqual(sent);
    expect(await itemsOf(page)).toEqual(changed);
    await page.click('[type=reset]');
    await expect.poll(() => sentBy(page)).toMatchObject({ name: ['Blue'], muted: ['on'], size: ['s'], team: ['fox'] });
    expect(await itemsOf(page)).toEqual(defaults);
    expect(await localStorageOf(page)).toEqual({});
  });
}

test('a Shoelace select shows its saved value when its options come late, and follows them', async ({ page, open }) => {
  await page.addInitScript(() => (localStorage.cabinet_pet = '"owl"'));
  await open(`<form x-items="{ pets: [] }"><sl-select name="pet" x-item="pet">
    <template x-for="pet in $items.pets"><sl-option :value="pet" x-text="pet"></sl-option></template></sl-select></form>`);
  const define = (name) =>
    page.evaluate((path) => import(path).then(() => {}), `${shoelace}/components/${name}/${name}.js`);
  await define('select');
  await run(page, `$items.pets = ['fox', 'owl']`);
  await define('option');
  await expect(page.getByRole('combobox')).toHaveValue('owl');
  await run(page, `$items.pets = ['fox']`);
  expect([await valueOf(page, 'pet'), await sentBy(page)]).toEqual(['', { pet: [''] }]);
});

test('a Shoelace input keeps a refused entry, and a password is never saved', async ({ page, open, problems }) => {
  await open(
    `<sl-input id="amount" x-items="{ amount: 1 }" x-item="amount"></sl-input>
    <sl-input type="password" x-item="secret"></sl-input>`,
    early,
  );
  await page.fill('#amount input', 'many');
  await page.fill('input[type=password]', 'hush');
  await expect(page.locator('#amount input')).toHaveValue(/many/);
  expect(await messageOf(page, '#amount')).toBe('Enter a number.');
  expect(await localStorageOf(page)).toEqual({});
  await expectProblems(problems, /password input is never saved/);
});

test("a Shoelace form sends what was on screen when its button's handler removes the item", async ({
  page,
  site,
  open,
}) => {
  site.route('/sent', 'Thanks');
  await open(
    `<form x-data action="/sent"><sl-input name="msg" x-item="msg"></sl-input>
    <sl-button type="submit" @click.capture="$items.removeItem('msg')">Send</sl-button></form>`,
    early,
  );
  await page.fill('input', 'Hello');
  await page.click('sl-button');
  await expect(page).toHaveURL(/sent\?msg=Hello$/);
});

test('an element that fires events when it is given a value saves nothing by that', async ({ page, open }) => {
  await open(`<loud-field x-items="{ word: 'hi' }" x-item="word"></loud-field><script>
    customElements.define('loud-field', class extends HTMLElement {
      #value = '';
      get value() { return this.#value; }
      set value(next) {
        this.#value = next.toUpperCase();
        this.dispatchEvent(new Event('input'));
        setTimeout(() => this.dispatchEvent(new Event('change')));
      }
    });</script>`);
  await run(page, '');
  await expect(page.locator('loud-field')).toHaveJSProperty('value', 'HI');
  expect(await localStorageOf(page)).toEqual({});
});

test('a custom element without a value shows text, defined or not', async ({ page, open }) => {
  await open(
    `<body x-items="{ coins: 4 }"><sl-badge x-item="coins"></sl-badge><my-count x-item="coins">0</my-count></body>`,
    early,
  );
  await run(page, '$items.coins++');
  await expect(page.locator('sl-badge, my-count')).toHaveText(['5', '5']);
});
