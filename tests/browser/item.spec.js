import { expect, expectProblems, test } from '../support/fixtures.js';
import { itemsOf, localStorageOf } from '../support/tabs.js';

const everyControl = `<form>
  <input id="muted" type="checkbox" x-item="muted">
  <input id="ham" type="checkbox" value="ham" checked x-item="toppings">
  <input id="egg" type="checkbox" value="egg" x-item="toppings">
  <input id="small" type="radio" name="size" value="small" x-item="size">
  <input id="large" type="radio" name="size" value="large" checked x-item="size">
  <input id="lives" type="number" min="10" max="99" value="30" x-item="lives">
  <input id="volume" type="range" min="0" max="100" value="80" x-item="volume">
  <select id="speed" x-item="speed"><option>1x</option><option selected>2x</option></select>
  <select id="team" multiple x-item="team"><option selected>Fox</option><option>Owl</option></select>
  <input id="name" value="Blue" x-item="name">
  <textarea id="note" x-item="note">Hi</textarea>
  <input id="ink" type="color" value="#112233" x-item="ink">
  <input id="day" type="date" value="2020-01-02" x-item="day">
  <output x-item="volume"></output>
  <button type="reset">Reset</button>
</form>`;

const defaults = {
  muted: false,
  toppings: ['ham'],
  size: 'large',
  lives: 30,
  volume: 80,
  speed: '2x',
  team: ['Fox'],
  name: 'Blue',
  note: 'Hi',
  ink: '#112233',
  day: '2020-01-02',
};
const changed = {
  muted: true,
  toppings: ['ham', 'egg'],
  size: 'small',
  lives: 15,
  volume: 25,
  speed: '1x',
  team: ['Fox', 'Owl'],
  name: '123',
  note: 'Bye',
  ink: '#445566',
  day: '2021-03-04',
};

async function changeEveryControl(page) {
  for (const id of ['muted', 'egg', 'small']) await page.check(`#${id}`);
  for (const id of ['lives', 'volume', 'name', 'note', 'ink', 'day']) await page.fill(`#${id}`, String(changed[id]));
  for (const id of ['speed', 'team']) await page.selectOption(`#${id}`, changed[id]);
}

test('controls give their items a default and a type, and loading writes nothing', async ({ page, open }) => {
  await open(everyControl);
  expect(await itemsOf(page)).toEqual(defaults);
  expect(await localStorageOf(page)).toEqual({});
});

test('every kind of control is back after a reload', async ({ page, open }) => {
  await open(everyControl);
  await changeEveryControl(page);
  await page.reload();
  expect(await itemsOf(page)).toEqual(changed);
  for (const id of ['muted', 'ham', 'egg', 'small']) await expect(page.locator(`#${id}`)).toBeChecked();
  for (const id of ['lives', 'volume', 'speed', 'name', 'note', 'ink', 'day']) {
    await expect(page.locator(`#${id}`)).toHaveValue(String(changed[id]));
  }
  await expect(page.locator('#team')).toHaveValues(changed.team);
  await expect(page.locator('output')).toHaveText('25');
});

test('a form reset restores the defaults and forgets the choices', async ({ page, open }) => {
  await open(everyControl);
  await changeEveryControl(page);
  await page.click('[type=reset]');
  await expect.poll(() => itemsOf(page)).toEqual(defaults);
  await expect(page.locator('output')).toHaveText('80');
  expect(await localStorageOf(page)).toEqual({});
});

test('a number can be typed through its minimum, and outside a form is clamped when it is left', async ({
  page,
  open,
}) => {
  await open('<input id="lives" type="number" min="10" max="99" value="30" x-item="lives">');
  const lives = page.locator('#lives');
  await lives.clear();
  await lives.pressSequentially('15');
  expect((await itemsOf(page)).lives).toBe(15);
  await lives.pressSequentially('0');
  await lives.blur();
  await expect(lives).toHaveValue('99');
});

test('a saved choice that is no longer offered shows as the default, and stays saved', async ({ page, open }) => {
  await page.addInitScript(() => Object.assign(localStorage, { cabinet_speed: '"9x"', cabinet_size: '"huge"' }));
  await open(everyControl);
  await expect(page.locator('#speed')).toHaveValue('2x');
  await expect(page.locator('#large')).toBeChecked();
  expect(await localStorageOf(page)).toEqual({ cabinet_speed: '"9x"', cabinet_size: '"huge"' });
});

test('a declaration beats a control, wherever it stands, and gives choices their type', async ({ page, open }) => {
  await open(`<select x-item="level"><option>1</option><option>2</option><option>3</option></select>
    <div x-items="{ level: 2 }"></div>`);
  await expect(page.locator('select')).toHaveValue('2');
  await page.selectOption('select', '3');
  expect(await localStorageOf(page)).toEqual({ cabinet_level: '3' });
});

test('options and checkboxes from x-for show the saved value', async ({ page, open }) => {
  await page.addInitScript(() => Object.assign(localStorage, { cabinet_pet: '"Owl"' }));
  await open(`<div x-data="{ pets: ['Fox', 'Owl'] }">
    <select x-item="pet"><template x-for="pet in pets"><option x-text="pet"></option></template></select>
    <template x-for="pet in pets"><input type="checkbox" :value="pet" x-item="team"></template></div>`);
  await expect(page.locator('select')).toHaveValue('Owl');
  await page.locator('input').last().check();
  expect((await itemsOf(page)).team).toEqual(['Owl']);
});

test('an entry that the item refuses gets a validity message and changes nothing', async ({ page, open }) => {
  await open(`<input x-items="{ name: { valueDefault: 'Blue', validate: (name) => name.length < 6 } }" x-item="name">`);
  const message = () => page.locator('input').evaluate((el) => el.validationMessage);
  await page.fill('input', 'Bartholomew');
  await page.locator('input').blur();
  expect(await message()).toMatch(/fails its check/);
  expect(await itemsOf(page)).toEqual({ name: 'Blue' });
  await page.fill('input', 'Red');
  expect(await message()).toBe('');
  expect(await itemsOf(page)).toEqual({ name: 'Red' });
});

test('one entry sets a trigger off once', async ({ page, open }) => {
  await open(
    `<input type="checkbox" x-item="on" x-items="{ runs: 0, on: { triggers: { true: () => $items.runs++ } } }">`,
  );
  await page.check('input');
  expect(await itemsOf(page)).toEqual({ runs: 1, on: true });
});

test('mistakes name the element and the fix, and the rest of the page runs', async ({ page, open, problems }) => {
  await open(`<input type="password" x-item="secret"><input type="file" x-item="photo"><b x-item="$items.coins"></b>
    <div x-items="{ player: { hp: 3 }, coins: 4 }"></div><div x-items="[1]"></div>
    <script type="application/json" x-items>{ coins: 1 }</script><output x-item="coins"></output>`);
  await expect(page.locator('output')).toHaveText('4');
  await expectProblems(
    problems,
    /<input>.*password/,
    /<input>.*file/,
    /<b>.*plain name/,
    /"player".*valueDefault.*"hp"/,
    /Give an object/,
    /must hold JSON/,
  );
});

test('text stays text, and any name is an item', async ({ page, open }) => {
  await open(`<p x-item="length"></p><input x-item="__proto__">`);
  await page.evaluate(() => Cabinet.items.setItem('length', '<img src=x>'));
  await page.fill('input', 'x');
  await expect(page.locator('p')).toHaveText('<img src=x>');
  expect(await localStorageOf(page)).toEqual({ cabinet_length: '"<img src=x>"', cabinet___proto__: '"x"' });
  expect(await page.evaluate(() => Cabinet.items.length)).toBe(2);
});

test('$items is reactive and saved at any depth, and works with x-model', async ({ page, open }) => {
  await open(`<body x-items="{ cart: [], seen: new Map(), user: { valueDefault: { name: 'Blue', temp: 1 } } }">
    <button @click="$items.cart.push({ id: 7, count: 1 }); $items.seen.set('a', { n: 1 }); delete $items.user.temp">Add</button>
    <template x-for="row in $items.cart"><a href="#" @click="row.count++" x-text="row.count"></a></template>
    <input x-model="$items.user.name"><p x-text="$items.seen.size + JSON.stringify($items.user)"></p></body>`);
  await page.click('button');
  await page.click('a');
  await page.fill('input', 'Red');
  await expect(page.locator('p')).toHaveText('1{"name":"Red"}');
  await expect(page.locator('a')).toHaveText('2');
  await page.reload();
  await expect(page.locator('a')).toHaveText('2');
  await expect(page.locator('p')).toHaveText('1{"name":"Red","temp":1}');
});

test('a change runs only the effects that read it', async ({ page, open }) => {
  const spans = Array.from({ length: 1000 }, (_, index) => `<i x-effect="$items.n${index}; window.runs++"></i>`);
  await open(`<body x-items="{ rows: [{ n: 1 }, { n: 2 }] }">${spans.join('')}
    <template x-for="row in $items.rows"><i x-effect="row.n; window.runs++"></i></template></body>`);
  const runsAfter = (change) =>
    page.evaluate(`window.runs = 0; ${change}; Cabinet.flush().then(() => Alpine.nextTick()).then(() => runs)`);
  expect(await runsAfter('Cabinet.items.n500 = 1')).toBe(1);
  expect(await runsAfter('Cabinet.items.rows[1].n++')).toBe(1);
});

test('declaring again keeps the value, and a new default reaches those who made no choice', async ({ page, open }) => {
  await open(`<div x-items="{ coins: 0, name: 'Blue' }"></div>`);
  await page.evaluate(() => {
    Cabinet.items.coins = 5;
    document.body.innerHTML = `<div x-items="{ coins: 1, name: 'Red' }"></div>`;
  });
  await expect.poll(() => itemsOf(page)).toEqual({ coins: 5, name: 'Red' });
});

test('JSON from the server gives defaults, and with .force replaces what is saved', async ({ page, open }) => {
  await page.addInitScript(() => Object.assign(localStorage, { cabinet_plan: '"free"', cabinet_name: '"Red"' }));
  await open(`<script type="application/json" x-items>{ "name": "Blue", "tags": ["a"] }</script>
    <script type="application/json" x-items.force>{ "plan": "pro" }</script>`);
  expect(await itemsOf(page)).toEqual({ name: 'Red', tags: ['a'], plan: 'pro' });
  expect(await localStorageOf(page)).toEqual({ cabinet_plan: '"pro"', cabinet_name: '"Red"' });
});

test('an element that uses one of our magics needs no x-data, and others are left alone', async ({ page, open }) => {
  await open(
    `<button @click="$items.increase('n')">Add</button><p x-text="$items.n"></p><i x-text="'run'">as sent</i>`,
  );
  await page.click('button');
  await expect(page.locator('p, i')).toHaveText(['1', 'as sent']);
});

test('an item declared as a number, or a list of them, stays so whatever its control', async ({ page, open }) => {
  await open(`<body x-items="{ amount: 1, sizes: [38] }"><input inputmode="decimal" x-item="amount">
    <input type="checkbox" value="38" x-item="sizes"><input type="checkbox" value="40" x-item="sizes"></body>`);
  const amount = page.locator('[x-item=amount]');
  await amount.clear();
  await amount.pressSequentially('2.05');
  await page.uncheck('[value="38"]');
  await page.check('[value="40"]');
  await amount.fill('many');
  await amount.blur();
  await expect(amount).toHaveValue('many');
  expect(await page.evaluate(() => Cabinet.items.exportItems())).toEqual({ amount: 2.05, sizes: [40] });
});
