import { expect, expectProblems, test } from '../support/fixtures.js';
import { run, valueOf } from '../support/forms.js';
import { itemsOf, localStorageOf } from '../support/tabs.js';

const swap = (page, markup) => run(page, `document.querySelector('main').innerHTML = ${JSON.stringify(markup)}`);
const save = (page, values) =>
  page.addInitScript((saved) => {
    for (const [key, value] of Object.entries(saved)) localStorage[`cabinet_${key}`] ??= JSON.stringify(value);
  }, values);

test('a control says what a declaration leaves unsaid', async ({ page, open }) => {
  await open(`<input type="checkbox" value="a" x-item="tags"><input type="checkbox" value="b" x-item="tags">
    <input type="range" max="10" value="3" x-item="volume">
    <div x-items="{ tags: { storage: 'session' }, volume: 5 }"></div>`);
  await page.check('[value=b]');
  await run(page, '$items.volume += 20');
  await expect(page.locator(':checked')).toHaveCount(1);
  expect(await itemsOf(page)).toEqual({ tags: ['b'], volume: 10 });
  expect(await localStorageOf(page)).toEqual({ cabinet_volume: '10' });
});

test('a control that has left the page says nothing', async ({ page, open }) => {
  await open(`<main><input x-item="title" value="First"><input type="number" max="5" x-item="count">
    <input type="radio" value="a" checked x-item="side"></main>`);
  await swap(page, '<input x-item="title" value="">');
  await expect(page.locator('input')).toHaveValue('');
  await run(page, '$items.count = 9');
  expect(await itemsOf(page)).toEqual({ title: '', count: 9 });
});

test('a changed value attribute is the new default', async ({ page, open }) => {
  await open('<input x-item="title" value="First">');
  await page.locator('input').evaluate((el) => el.setAttribute('value', 'Second'));
  await expect(page.locator('input')).toHaveValue('Second');
});

test('of radios from x-for without a name, one is checked', async ({ page, open }) => {
  await save(page, { size: 'l' });
  await open(`<div x-items="{ size: 's' }">
    <template x-for="size in ['s', 'm', 'l']"><input type="radio" :value="size" x-item="size"></template></div>`);
  await expect(page.locator(':checked')).toHaveValue('l');
  await page.check('[value=m]');
  await expect(page.locator(':checked')).toHaveValue('m');
});

test.describe("when a select's options change", () => {
  const towns = (attributes = '', placeholder = '') => `<div x-items="{ towns: ['Oslo', 'Bergen'] }">
    <select ${attributes} x-item="town">${placeholder}
      <template x-for="town in $items.towns"><option x-text="town"></option></template></select></div>`;

  for (const declaration of ['', `x-items="{ town: 'Oslo' }"`]) {
    test(`the item follows what is shown ${declaration}`, async ({ page, open }) => {
      await open(towns(declaration));
      await page.selectOption('select', 'Bergen');
      await run(page, `$items.towns = ['Lund', 'Ystad']`);
      await expect(page.locator('select')).toHaveValue('Lund');
      expect((await localStorageOf(page)).cabinet_town).toBe('"Lund"');
    });
  }

  test('a choice outlasts an empty list, and a placeholder', async ({ page, open }) => {
    await save(page, { town: 'Bergen' });
    for (const [placeholder, meanwhile] of [
      ['', 'Bergen'],
      ['<option value="">Loading</option>', ''],
    ]) {
      await open(towns('', placeholder));
      await run(page, '$items.towns = []');
      expect(await valueOf(page, 'town')).toBe(meanwhile);
      await run(page, `$items.towns = ['Oslo', 'Bergen']`);
      await expect(page.locator('select')).toHaveValue('Bergen');
      expect((await localStorageOf(page)).cabinet_town).toBe('"Bergen"');
    }
  });

  test('a saved choice waits for an option that is late', async ({ page, open }) => {
    await save(page, { town: 'Lund' });
    await open(towns());
    await run(page, `$items.towns.push('Ystad')`);
    expect((await localStorageOf(page)).cabinet_town).toBe('"Lund"');
    await run(page, `$items.towns.push('Lund')`);
    await expect(page.locator('select')).toHaveValue('Lund');
  });

  test('a list loses what was taken away, and keeps what this page never offered', async ({ page, open }) => {
    await save(page, { town: ['Lund'] });
    await open(towns('multiple'));
    await page.selectOption('select', ['Oslo', 'Bergen']);
    await run(page, `$items.towns.shift()`);
    expect(await valueOf(page, 'town')).toEqual(['Lund', 'Bergen']);
  });
});

test('a computed name is followed', async ({ page, open }) => {
  await open(`<div x-items="{ id: 1 }"><input x-item :data-name="'note' + $items.id">
    <b x-item :data-name="'note' + $items.id"></b></div>`);
  await page.fill('input', 'One');
  await run(page, '$items.id = 2');
  await expect(page.locator('input')).toHaveValue('');
  await page.fill('input', 'Two');
  await run(page, '$items.id = 1');
  await expect(page.locator('input')).toHaveValue('One');
  await expect(page.locator('b')).toHaveText('One');
  expect(await itemsOf(page)).toEqual({ id: 1, note1: 'One', note2: 'Two' });
});

test('checkboxes with computed names form one list a name', async ({ page, open }) => {
  await open(`<div x-data><template x-for="id in 2"><p><template x-for="tag in ['a', 'b']">
    <input type="checkbox" :value="tag" x-item :data-name="'tags' + id"></template></p></template></div>`);
  await page.locator('input').last().check();
  expect(await itemsOf(page)).toEqual({ tags1: [], tags2: ['b'] });
});

test(':x-item gets one message that names :data-name', async ({ open, problems }) => {
  await open(`<div x-data><template x-for="id in 3"><input :x-item="'note' + id"></template></div>`);
  await expectProblems(problems, /Write x-item :data-name="'note' \+ id"/);
});

test('so does x-bind:x-item in markup that comes later', async ({ page, open, problems }) => {
  await open('<div x-data></div>');
  await page.locator('div').evaluate((el) => (el.innerHTML = `<input x-bind:x-item="'note'">`));
  await expectProblems(problems, /:x-item has no effect. Write x-item :data-name="'note'"/);
});

test('a name with a dot is one item, with a message where a path was meant', async ({ page, open, problems }) => {
  await open(`<div x-data><template x-for="row in [{}, {}]"><input x-item="row.note"></template></div>
    <input id="name" x-item="user.name"><input x-item="volume.music">
    <div x-items="{ user: { valueDefault: { name: 'Blue' } }, volume: 5 }"></div>`);
  await page.fill('#name', 'Red');
  expect(await localStorageOf(page)).toEqual({ 'cabinet_user.name': '"Red"' });
  await expectProblems(problems, /x-model="row.note"/, /x-model="\$items.user.name"/);
});

test('<details> remembers whether it is open, and showing that saves nothing', async ({ page, open }) => {
  await open(`<details x-item="help"><summary>Help</summary><p>Private.</p><input></details>
    <details x-items="{ news: true }" x-item="news"><summary>News</summary><p>None.</p></details>`);
  await expect(page.getByText('None.')).toBeVisible();
  await page.getByText('Help').click();
  await page.fill('input', 'x');
  await expect.poll(() => localStorageOf(page)).toEqual({ cabinet_help: 'true' });
  await page.reload();
  await expect(page.getByText('Private.')).toBeVisible();
  // As a history snapshot would bring it back.
  await run(page, 'document.body.innerHTML += ""');
  await run(page, '$items.clear()');
  await expect(page.getByText('Private.')).toBeHidden();
  expect(await localStorageOf(page)).toEqual({});
});

test.describe('contenteditable', () => {
  test('is saved as plain text, with its lines and spaces', async ({ page, open }) => {
    await open('<div contenteditable x-item="note">\n  Hi\n</div>');
    expect(await itemsOf(page)).toEqual({ note: 'Hi' });
    await page.locator('div').press('End');
    await page.keyboard.press('Control+b');
    await page.keyboard.type('  <b>\n\nyou');
    await page.keyboard.press('Shift+Enter');
    expect(await valueOf(page, 'note')).toBe('Hi  <b>\n\nyou\n');
    await page.reload();
    await page.locator('div').press('Control+End');
    await page.keyboard.type('!');
    expect(await valueOf(page, 'note')).toBe('Hi  <b>\n\nyou\n!');
    await expect(page.locator('b')).toHaveCount(0);
  });

  test('takes only the text of what is pasted', async ({ page, open }) => {
    await open('<p><b>Bold</b> move</p><div contenteditable x-item="note"></div>');
    await page.locator('p').selectText();
    await page.keyboard.press('Control+c');
    await page.locator('div').press('Control+v');
    expect((await valueOf(page, 'note')).trim()).toBe('Bold move');
    await expect(page.locator('div b')).toHaveCount(0);
  });

  test('keeps an entry that is refused, and is marked', async ({ page, open }) => {
    await open('<div contenteditable x-items="{ count: 1 }" x-item="count"></div>');
    await page.fill('div', 'many');
    await page.locator('div').blur();
    await expect(page.locator('[aria-invalid=true][title="Enter a number."]')).toHaveText('many');
    await page.fill('div', '2');
    await expect(page.locator('[aria-invalid], [title]')).toHaveCount(0);
    expect(await itemsOf(page)).toEqual({ count: 2 });
  });
});
