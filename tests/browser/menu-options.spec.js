import { expect, expectProblems, test as base } from '../support/fixtures.js';

const test = base.extend({
  /** Loads a menu with these options and opens it. `log` collects its arguments in `calls`. */
  show: ({ page, open }, use) =>
    use(async (options, { data = '{}', before = '' } = {}) => {
      await open(`<script>window.calls = []; window.log = (...args) => { calls.push(args) }</script>${before}
        <div id="host" x-data="${data}" x-menu="{ title: 'Menu', options: [${options}] }"></div>`);
      await page.locator('summary').click();
    }),
});

const calls = (page) => page.evaluate(() => window.calls);
const item = (page, key) => page.evaluate((name) => JSON.parse(JSON.stringify(Cabinet.items.getItem(name))), key);
const setData = (page, data) => page.evaluate((next) => void Object.assign(Alpine.$data(window.host), next), data);
const chosen = (page) => page.locator('select').evaluateAll((all) => all.map(({ value }) => value));

test('an action calls its function or fires its event', async ({ page, show }) => {
  await show(
    `{ type: 'action', title: 'Call', action: () => log('call') }, { type: 'action', title: 'Fire', event: 'restart' }`,
    {
      before: `<p x-data @restart.window="log('restart')"></p>`,
    },
  );
  await page.getByRole('button', { name: 'Call' }).click();
  await page.getByRole('button', { name: 'Fire' }).click();
  expect(await calls(page)).toEqual([['call'], ['restart']]);
});

test('saveValue runs once a change, with the old value, and never at the start', async ({ page, show }) => {
  await show(`{ type: 'boolean', title: 'Mute', getInitialValue: () => true, saveValue: log },
    { type: 'string', title: 'Name', getInitialValue: () => 'Blue', saveValue: log },
    { type: 'color', title: 'Tint', default: '#ff0000', saveValue: log },
    { type: 'select', title: 'Speed', options: [{ label: 'Slow', value: 1 }, { label: 'Fast', value: 5 }], saveValue: log }`);
  await page.getByRole('switch', { name: 'Mute' }).uncheck();
  await page.getByLabel('Name').fill('Red');
  await page.getByLabel('Tint').fill('#00ff00');
  await page.getByLabel('Speed').selectOption('Slow');
  await page.getByLabel('Speed').selectOption('Fast');
  expect(await calls(page)).toEqual([
    [false, true],
    ['Red', 'Blue'],
    ['#00ff00', '#ff0000'],
    [5, 1],
  ]);
});

test('an item has its default before the menu opens, and is bound both ways', async ({ page, open }) => {
  await open(`<output x-item="name"></output><div @menu:change="window.change = $event.detail"
    x-menu="{ title: 'Menu', options: [{ type: 'string', title: 'Name', item: 'name', default: 'Blue' }] }"></div>`);
  await expect(page.locator('output')).toHaveText('Blue');
  await page.locator('summary').click();
  await page.evaluate(() => Cabinet.items.setItem('name', 'Green'));
  await expect(page.getByLabel('Name')).toHaveValue('Green');
  await page.getByLabel('Name').fill('Red');
  await expect(page.locator('output')).toHaveText('Red');
  expect(await page.evaluate(() => window.change)).toEqual({
    title: 'Name',
    item: 'name',
    value: 'Red',
    oldValue: 'Green',
  });
});

test('a number is typed freely, then kept to its bounds and step', async ({ page, show }) => {
  await show(
    `{ type: 'number', title: 'Size', minimum: 10, maximum: 50, step: 5, getInitialValue: () => 20, saveValue: log }`,
  );
  const field = page.getByRole('spinbutton');
  for (const [typed, kept] of [
    ['15', '15'],
    ['99', '50'],
    ['', '50'],
    ['22', '20'],
  ]) {
    await field.clear();
    await field.pressSequentially(typed);
    await field.blur();
    await expect(field).toHaveValue(kept);
    await expect(page.getByRole('slider')).toHaveValue(kept);
  }
  expect(await calls(page)).toEqual([
    [15, 20],
    [50, 15],
    [20, 50],
  ]);
});

test('only a bounded number has a slider, and one from 0 to 1 moves in hundredths', async ({ page, show }) => {
  await show(
    `{ type: 'number', title: 'Seed', item: 'seed', min: 0 }, { type: 'number', title: 'Gain', item: 'gain', min: 0, max: 1, default: 0.5 }`,
  );
  await page.getByRole('slider').press('ArrowRight');
  expect(await item(page, 'gain')).toBe(0.51);
});

test('a multi-select always holds that many different values', async ({ page, show }) => {
  await page.addInitScript(() => localStorage.setItem('cabinet_team', '["Elk","Elk","Yak"]'));
  await show(`{ type: 'multi-select', title: 'Team', item: 'team', selections: 2, options: ['Fox', 'Owl', 'Elk'] }`);
  expect(await chosen(page)).toEqual(['Elk', 'Fox']);
  await page.getByLabel('Team 2').selectOption('Elk');
  expect(await chosen(page)).toEqual(['Fox', 'Elk']);
  expect(await item(page, 'team')).toEqual(['Fox', 'Elk']);
});

test('a saved choice that is no longer offered shows as the default', async ({ page, show }) => {
  await page.addInitScript(() => localStorage.setItem('cabinet_speed', '"9x"'));
  await show(`{ type: 'select', title: 'Speed', item: 'speed', default: '2x', options: ['1x', '2x'] }`);
  expect(await chosen(page)).toEqual(['2x']);
});

test('that default is the one in x-items, where there is one', async ({ page, show }) => {
  await page.addInitScript(() => Object.assign(localStorage, { cabinet_speed: '"9x"', cabinet_team: '["Yak","Fox"]' }));
  await show(
    `{ type: 'select', title: 'Speed', item: 'speed', default: '2x', options: ['1x', '2x', '5x'] },
     { type: 'multi-select', title: 'Team', item: 'team', selections: 2, options: ['Fox', 'Owl', 'Elk'] }`,
    { before: `<p x-items="{ speed: '5x', team: ['Elk', 'Owl'] }"></p>` },
  );
  expect(await chosen(page)).toEqual(['5x', 'Fox', 'Elk']);
});

test('null shows as an empty field and as a key that is not set', async ({ page, show }) => {
  await show(
    `{ type: 'string', title: 'Name', item: 'name', default: null }, { type: 'key', title: 'Jump', item: 'jump', default: null }`,
  );
  await expect(page.getByLabel('Name')).toHaveValue('');
  await expect(page.getByRole('button')).toHaveText('Not set');
});

test("a choice's value may be an object", async ({ page, show }) => {
  await show(
    `{ type: 'select', title: 'Size', item: 'size', options: [{ label: 'S', value: { w: 1 } }, { label: 'L', value: { w: 9 } }] }`,
  );
  await page.getByLabel('Size').selectOption('L');
  expect(await item(page, 'size')).toEqual({ w: 9 });
  expect(await chosen(page)).toEqual(['L']);
});

test("an item's own rules clamp or refuse what is entered", async ({ page, show, problems }) => {
  await show(
    `{ type: 'number', title: 'Lives', item: 'lives', saveValue: log }, { type: 'boolean', title: 'Cheat', item: 'cheat', saveValue: log }`,
    {
      before: `<p x-items="{ lives: { valueDefault: 3, maximum: 5 }, cheat: { valueDefault: false, validate: (on) => !on } }"></p>`,
    },
  );
  await page.getByLabel('Lives').fill('8');
  await page.getByLabel('Cheat').click();
  await expect(page.getByLabel('Lives')).toHaveValue('5');
  await expect(page.getByLabel('Cheat')).not.toBeChecked();
  expect(await calls(page)).toEqual([[5, 3]]);
  await expectProblems(problems, /cheat/);
});

test('a key option records the next code, and Escape cancels without closing the menu', async ({ page, show }) => {
  await show(`{ type: 'key', title: 'Jump', item: 'jump', default: 'KeyW' }`);
  const button = page.getByRole('button', { name: 'Jump' });
  for (const [key, shown] of [
    ['Escape', 'W'],
    ['ArrowUp', 'Arrow Up'],
    ['Space', 'Space'],
    ['Enter', 'Enter'],
    ['Tab', 'Tab'],
  ]) {
    await button.press('Space');
    await expect(button).toHaveText('Press a key…');
    await page.keyboard.press(key);
    await expect(button).toHaveText(shown);
    await expect(button).toBeVisible();
  }
  expect(await item(page, 'jump')).toBe('Tab');
});

test('hints describe their control, and disabled and hidden are reactive', async ({ page, show }) => {
  await show(
    `{ type: 'boolean', title: 'Mute', item: 'muted', hint: 'All sound', disabled: off },
     { type: 'link', title: 'Help', href: '/help', disabled: off }, { type: 'string', title: 'Name', item: 'name', hidden: off }`,
    { data: '{ off: false }' },
  );
  await expect(page.getByLabel('Mute')).toHaveAccessibleDescription('All sound');
  await expect(page.getByRole('link')).toHaveAttribute('href', '/help');
  await setData(page, { off: true });
  await expect(page.getByLabel('Mute')).toBeDisabled();
  await expect(page.getByRole('link')).not.toHaveAttribute('href');
  await expect(page.getByLabel('Name')).toBeHidden();
});

test("a select's choices and title can change while it keeps the focus", async ({ page, show }) => {
  await show(`{ type: 'select', title, item: 'map', options: maps }`, { data: `{ title: 'Map', maps: ['Cave'] }` });
  await page.getByLabel('Map').focus();
  await page.evaluate(() => void Alpine.$data(window.host).maps.push('Lake'));
  await expect(page.locator('option')).toHaveText(['Cave', 'Lake']);
  await setData(page, { title: 'Karte' });
  await expect(page.getByLabel('Karte')).toBeFocused();
});

test('options that are reordered, added and removed keep their values and the focus', async ({ page, show }) => {
  await show(`...names.map((name) => ({ type: 'string', title: name, item: name }))`, {
    data: `{ names: ['a', 'b', 'c'] }`,
  });
  await page.getByLabel('b').fill('mine');
  for (const names of ['cba', 'bdca', 'acb', 'b', 'abc']) {
    await setData(page, { names: names.split('') });
    await expect(page.locator('label')).toHaveText(names.split(''));
    await expect(page.getByLabel('b')).toBeFocused();
  }
  await expect(page.getByLabel('b')).toHaveValue('mine');
  await expect(page.getByLabel('a')).toHaveValue('');
});

test('a schema may read the items that it declares', async ({ page, show }) => {
  await show(
    `{ type: 'boolean', title: 'Mute', item: 'muted', default: true }, { type: 'string', title: 'Song', item: 'song', disabled: $items.muted }`,
  );
  await expect(page.getByLabel('Song')).toBeDisabled();
  await page.getByLabel('Mute').uncheck();
  await expect(page.getByLabel('Song')).toBeEnabled();
});

const guest = `{ type: 'string', title: 'Name', item: 'name', default: 'Guest' }`;
const loops = {
  'an option': `<div x-menu="{ title: 'Menu', options: [!$items.name && ${guest}] }"></div>`,
  'a menu': `<div x-menu="!$items.name && { title: 'Menu', options: [${guest}] }"></div>`,
};
for (const [name, markup] of Object.entries(loops)) {
  test(`${name} that its own default takes away leaves that default, with a message`, async ({
    page,
    open,
    problems,
  }) => {
    await open(`<div x-data>${markup}<p x-text="$items.name"></p></div>`);
    await expect(page.locator('p')).toHaveText('Guest');
    await expectProblems(problems, /"name" comes and goes with its own default/);
    await page.evaluate(() => Cabinet.items.setItem('name', 'Ada'));
    await expect(page.locator('p')).toHaveText('Ada');
  });
}

test('an option that a switch brings and takes away many times is no such loop', async ({ page, show }) => {
  await show(`isShown && ${guest}`, { data: '{ isShown: true }' });
  for (let round = 1; round <= 25; round++) await setData(page, { isShown: round % 2 === 0 });
  expect(await page.evaluate(() => Cabinet.items.name)).toBeUndefined();
});

test('a schema that throws until a later menu gives a default then shows', async ({ page, open, problems }) => {
  await open(`<div x-data><div x-menu="{ title: $items.name.toUpperCase(), options: [] }"></div>
    <div x-menu="{ title: 'Profile', options: [${guest}] }"></div></div>`);
  await expectProblems(problems, /toUpperCase/, /toUpperCase/);
  await expect(page.locator('summary')).toHaveText(['GUEST', 'Profile']);
});

test('a schema that reads none of its items is read once', async ({ page, show }) => {
  await show(`{ type: 'boolean', title: (log('read'), 'Mute'), item: 'muted' }`);
  await page.getByLabel('Mute').check();
  expect(await calls(page)).toEqual([['read']]);
});

test('a JSON script gives several menus, and its texts stay text', async ({ page, open }) => {
  const text = '<img src=x onerror=alert(1)>';
  const options = [{ type: 'select', title: text, hint: text, item: 'a', options: [text] }];
  await open(
    `<div x-menu><script type="application/json">${JSON.stringify([
      { title: text, options },
      { title: 'Two', options: [] },
    ])}</script></div>`,
  );
  await page.locator('summary').first().click();
  await expect(page.locator('summary, label, small, option')).toHaveText([text, text, text, text, 'Two']);
});

test('.mods lists every mod under a translated title, and switches it', async ({ page, open }) => {
  const scripts = `<script src="/dist/cabinet.alpine.min.js" defer></script>
    <script>addEventListener('alpine:init', () => Cabinet.configure({ wording: { mods: 'Extras' } }), true)</script>`;
  await open(`<div x-menu.mods></div><p x-mod="night" data-title="Night mode">Stars</p><p x-mod.enabled="hints"></p>`, {
    scripts,
  });
  await page.getByText('Extras').click();
  await expect(page.getByLabel('hints')).toBeChecked();
  await page.getByLabel('Night mode').check();
  await expect(page.getByText('Stars')).toBeVisible();
  await page.evaluate(() => Cabinet.mods.disableMod('night'));
  await expect(page.getByLabel('Night mode')).not.toBeChecked();
});

for (const [option, message] of [
  [`{ type: 'slider', title: 'X' }`, /Option "X": Unknown type "slider". Known: action, link/],
  [`{ type: 'link', title: 'X', href: ' JAVA\\tscript:alert(1)' }`, /not a javascript: URL/],
  [`{ type: 'action', title: 'X' }`, /an action function or an event/],
  [`{ type: 'string', title: 'X' }`, /Give it an item, a mod, or/],
  [`{ type: 'select', title: 'X', item: 'x' }`, /a list of options/],
  [`{ type: 'multi-select', title: 'X', item: 'x', options: ['a'], selections: 2 }`, /Set selections/],
  [`{ type: 'number', title: 'X', item: 'x', min: 5, max: 1 }`, /min is above its max/],
]) {
  test(`a wrong option logs ${message} once and the others work`, async ({ page, show, problems }) => {
    await show(`${option}, { type: 'boolean', title: 'Mute', item: 'muted', hint: String($items.muted) }`);
    await page.getByLabel('Mute').check();
    await expect(page.locator('.cabinet-option')).toHaveText(['Mutetrue']);
    await expectProblems(problems, message);
  });
}

test('refused text stays in its field with a message, and the item keeps its value', async ({ page, show }) => {
  await show(`{ type: 'string', title: 'Code', item: 'code' }`, {
    before: `<p x-items="{ code: { valueDefault: 'a', validate: (text) => text.length < 4 } }"></p>`,
  });
  await page.getByLabel('Code').press('End');
  await page.keyboard.type('bcde');
  await page.getByLabel('Code').blur();
  await expect(page.getByLabel('Code')).toHaveValue('abcde');
  await expect(page.getByLabel('Code')).toHaveJSProperty('validationMessage', 'This entry fails its check.');
  expect(await item(page, 'code')).toBe('a');
});

test('a number that is deleted digit by digit does not become its first digit', async ({ page, show }) => {
  await show(`{ type: 'number', title: 'Limit', item: 'limit', default: 25 }`);
  for (const key of ['End', 'Backspace', 'Backspace']) await page.getByLabel('Limit').press(key);
  await page.getByLabel('Limit').blur();
  expect(await item(page, 'limit')).toBe(25);
});

test('an option that has left the page no longer bounds its item', async ({ page, show }) => {
  await show(`{ type: 'number', title: 'Lives', item: 'lives', max: 5 }`);
  await page.locator('.cabinet-menus').evaluate((menus) => menus.remove());
  await page.evaluate(() => Cabinet.items.setItem('lives', 9));
  expect(await item(page, 'lives')).toBe(9);
});
