import { expect, expectProblems, test } from '../support/fixtures.js';
import { messageOf, run, sentBy, valueOf } from '../support/forms.js';
import { allInOne } from '../support/site.js';
import { itemsOf, localStorageOf } from '../support/tabs.js';

test.describe('an entry', () => {
  test('that empties a number without a default unsets the item', async ({ page, open }) => {
    await open('<input type="number" x-item="limit">');
    await page.locator('input').pressSequentially('25');
    for (const key of ['Backspace', 'Backspace', 'Tab']) await page.keyboard.press(key);
    await expect(page.locator('input:valid')).toHaveValue('');
    expect(await localStorageOf(page)).toEqual({});
  });

  test('that empties a number with a default stays, with a message', async ({ page, open }) => {
    await open('<input type="number" value="25" x-item="limit">');
    await page.locator('input').press('End');
    for (const key of ['Backspace', 'Backspace', 'Tab']) await page.keyboard.press(key);
    await expect(page.locator('input')).toHaveValue('');
    expect(await messageOf(page, 'input')).toBe('Enter a number.');
    expect(await itemsOf(page)).toEqual({ limit: 25 });
    expect(await localStorageOf(page)).toEqual({});
  });

  test("under min in a form gets the browser's message, and nothing is sent", async ({ page, open }) => {
    await open(`<form x-data @submit.prevent="window.isSent = true">
      <input name="age" type="number" min="18" x-item="age"><button>Send</button></form>`);
    await page.locator('input').pressSequentially('16');
    await page.click('button');
    await expect(page.locator('input:out-of-range')).toHaveValue('16');
    expect(await page.evaluate(() => [window.isSent, document.forms[0].age.validity.customError])).toEqual([
      undefined,
      false,
    ]);
    expect(await localStorageOf(page)).toEqual({});
  });

  test('over a declared maximum in a form gets a message, which can be translated', async ({ page, open }) => {
    await open(`<form x-items="{ seats: { valueDefault: 2, maximum: 9 } }"><input x-item="seats"></form>`);
    await page.evaluate(() => Cabinet.configure({ wording: { tooHigh: 'Höchstens {limit}.' } }));
    await page.locator('input').clear();
    await page.locator('input').pressSequentially('45');
    await page.locator('input').blur();
    await expect(page.locator('input')).toHaveValue('45');
    expect(await messageOf(page, 'input')).toBe('Höchstens 9.');
    expect(await itemsOf(page)).toEqual({ seats: 2 });
  });

  test('in a form outlasts bounds that move, and is taken once they allow it', async ({ page, open }) => {
    await open(`<form x-items="{ most: 9 }"><input type="number" :max="$items.most" x-item="seats"></form>`);
    await page.fill('input', '7');
    await run(page, '$items.most = 5');
    await expect(page.locator('input:out-of-range')).toHaveValue('7');
    await run(page, '$items.most = 8');
    await expect(page.locator('input:valid')).toHaveValue('7');
    expect(await valueOf(page, 'seats')).toBe(7);
  });

  test('that is refused leaves the value from before its first letter', async ({ page, open }) => {
    await page.addInitScript(() => (localStorage.cabinet_name = '"Al"'));
    await open(`<input x-items="{ name: { validate: (name) => name.length < 5 } }" x-item="name">`);
    await page.locator('input').press('End');
    await page.keyboard.type('exander');
    await expect(page.locator('input:invalid')).toHaveValue('Alexander');
    expect(await localStorageOf(page)).toEqual({ cabinet_name: '"Al"' });
  });

  test('that is refused is pointed out on leaving, but in a form lets the user go on', async ({ page, open }) => {
    await open(`<body x-items="{ a: 1, b: 1 }"><input x-item="a" @invalid="window.isReported = true">
      <form><input x-item="b"><input id="next"></form></body>`);
    await page.locator('[x-item=b]').pressSequentially('x');
    await page.keyboard.press('Tab');
    await expect(page.locator('#next')).toBeFocused();
    await page.locator('[x-item=a]').pressSequentially('x');
    await page.keyboard.press('Tab');
    expect(await page.evaluate(() => window.isReported)).toBe(true);
  });

  test('that is refused gives way to a write, even of the same value', async ({ page, open }) => {
    await open(`<input x-items="{ amount: 1 }" x-item="amount">`);
    await page.fill('input', 'many');
    await run(page, '$items.amount = 1');
    await expect(page.locator('input:valid')).toHaveValue('1');
  });

  test("that is refused stays when another tab's value arrives", async ({ page, context, open }) => {
    const address = await open(`<input x-items="{ amount: 1 }" x-item="amount">`);
    await page.fill('input', 'many');
    const other = await context.newPage();
    await other.goto(address);
    await other.fill('input', '4');
    await expect.poll(() => valueOf(page, 'amount')).toBe(4);
    await expect(page.locator('input:invalid')).toHaveValue('many');
  });

  test('may have a decimal comma, unless that could group thousands', async ({ page, open }) => {
    await open(`<input x-items="{ price: 1 }" inputmode="decimal" x-item="price">`);
    for (const [text, price, isValid] of [
      ['2,50', 2.5, true],
      ['0,125', 0.125, true],
      ['1,500', 0.125, false],
      ['1,234.5', 0.125, false],
      ['0x10', 0.125, false],
      ['12345678901234567890', 0.125, false],
      ['-1234,567', -1234.567, true],
    ]) {
      await page.locator('input').clear();
      await page.keyboard.type(text);
      await page.locator('input').blur();
      await expect(page.locator(isValid ? 'input:valid' : 'input:invalid')).toHaveValue(text);
      expect(await valueOf(page, 'price')).toBe(price);
      await page.evaluate(() => document.activeElement.blur());
    }
  });

  test('of one tick too many stays, and counts once another is taken off', async ({ page, open }) => {
    const boxes = ['a', 'b'].map((value) => `<input type="checkbox" value="${value}" x-item="tags">`);
    await open(`<form x-items="{ tags: { validate: (tags) => tags.length < 2 } }">${boxes.join('')}</form>`);
    await page.check('[value=a]');
    await page.check('[value=b]');
    await expect(page.locator('[value=b]:invalid')).toBeChecked();
    await page.uncheck('[value=a]');
    await expect(page.locator('[value=b]:valid')).toBeChecked();
    expect(await valueOf(page, 'tags')).toEqual(['b']);
  });
});

test("the page's validity message stays, whether it comes before or after ours", async ({ page, open }) => {
  await open(`<input x-items="{ amount: 1 }" x-item="amount">`);
  const say = (text) => page.locator('input').evaluate((el, message) => el.setCustomValidity(message), text);
  await say('Sold out.');
  await page.fill('input', '2');
  await run(page, '$items.amount = 3');
  expect(await messageOf(page, 'input')).toBe('Sold out.');
  await page.fill('input', 'x');
  expect(await messageOf(page, 'input')).toBe('Sold out. Enter a number.');
  await say('');
  expect(await messageOf(page, 'input')).toBe('Enter a number.');
  await say('Closed.');
  await page.fill('input', '4');
  expect(await messageOf(page, 'input')).toBe('Closed.');
});

for (const [where, around, form, button] of [
  ['its submit handler removes the item', '', `@submit="$items.removeItem('msg')"`, ''],
  ['a handler around it clears all items', '@submit.capture="$items.clear()"', '', ''],
  ["its button's click handler empties the item", '', '', `@click="$items.msg = ''"`],
]) {
  test(`a form sends what was on screen when ${where}`, async ({ page, site, open }) => {
    site.route('/sent', 'Thanks');
    const address = await open(`<div x-data ${around}><form action="/sent" ${form}>
      <textarea name="msg" x-item="msg"></textarea><button ${button}>Send</button></form></div>`);
    await page.fill('textarea', 'Hello');
    await page.click('button');
    await expect(page).toHaveURL(/sent\?msg=Hello$/);
    await page.goto(address);
    await expect(page.locator('textarea')).toHaveValue('');
  });
}

test('a form that stays shows what its handlers wrote, and a click may fill a hidden field', async ({ page, open }) => {
  await open(`<form x-data @submit.prevent="$items.msg = ''; await null; window.sent = [...new FormData($el).values()]">
    <input name="msg" x-item="msg"><input type="hidden" name="via" x-item="via">
    <button @click="$items.via = 'post'">Send</button></form>`);
  await page.fill('[name=msg]', 'Hello');
  await page.keyboard.press('Enter');
  await expect(page.locator('[name=msg]')).toHaveValue('');
  expect(await page.evaluate(() => window.sent)).toEqual(['Hello', 'post']);
  await run(page, `$items.removeItem('via')`);
  expect(await sentBy(page)).toEqual({ msg: [''], via: [''] });
});

for (const [code, handler, count] of [
  ['$el.form.reset(); $items.count = 7', '', 7],
  ['$items.count = 7; $el.form.reset()', '', 2],
  ['$el.form.reset(); $items.count++', '', 3],
  ['$el.form.reset(); $items.count++', '@reset.stop', 3],
  ['$el.form.reset()', '@reset="$items.count = 8"', 8],
  ['$el.form.reset()', '@reset.window.prevent', 5],
  [`$items.removeItem('count'); $items.count++`, '', 3],
]) {
  test(`${code} ${handler} takes effect in that order`, async ({ page, open }) => {
    await open(`<form x-items="{ count: 2 }" ${handler}><input name="count" x-item="count">
      <button type="button" @click="${code}">Go</button></form>`);
    await page.fill('input', '5');
    await page.click('button');
    await run(page, '');
    expect(await valueOf(page, 'count')).toBe(count);
    expect(await sentBy(page)).toEqual({ count: [`${count}`] });
  });
}

test.describe('an item keeps its kind', () => {
  test('as a number, through an empty choice', async ({ page, open }) => {
    await open(`<select x-items="{ size: 1 }" x-item="size"><option value="">None<option>1<option>2.50</select>`);
    await page.selectOption('select', '');
    expect(await valueOf(page, 'size')).toBe(null);
    await page.reload();
    await expect(page.locator('select')).toHaveValue('');
    await page.selectOption('select', '2.50');
    expect(await valueOf(page, 'size')).toBe(2.5);
    await expect(page.locator('select')).toHaveValue('2.50');
  });

  test('as null for no choice', async ({ page, open }) => {
    await open(`<body x-items="{ pet: null, age: null }"><input type="number" min="0" x-item="age">
      <select x-item="pet"><option value="">None<option>Owl</select></body>`);
    for (const pet of ['Owl', '']) await page.selectOption('select', pet);
    for (const age of ['4', '']) await page.fill('input', age);
    expect(await itemsOf(page)).toEqual({ pet: null, age: null });
  });

  test('as a list in a text field', async ({ page, open }) => {
    await open(`<input x-items="{ sizes: [38] }" x-item="sizes">`);
    await page.locator('input').clear();
    await page.keyboard.type('40,41 , 42,');
    await expect(page.locator('input')).toHaveValue('40,41 , 42,');
    expect(await valueOf(page, 'sizes')).toEqual([40, 41, 42]);
  });

  test('as an emptied list on a page with one of its checkboxes', async ({ page, open }) => {
    await page.addInitScript(() => (localStorage.cabinet_tags = '[]'));
    await open('<input type="checkbox" value="a" x-item="tags">');
    await page.click('input');
    expect(await valueOf(page, 'tags')).toEqual(['a']);
  });
});

for (const timezoneId of ['Europe/Berlin', 'America/Los_Angeles']) {
  test.describe(timezoneId, () => {
    test.use({ timezoneId });
    for (const [type, shown, entry, local] of [
      ['date', '2026-01-15', '2026-07-04', '4 Jul 2026 00:30'],
      ['datetime-local', '2026-01-15T00:30', '2026-07-04T23:45', '4 Jul 2026 23:45'],
      ['time', '00:30', '23:45', '15 Jan 2026 23:45'],
      ['month', '2026-01', '2026-02', '1 Feb 2026 00:30'],
      ['week', '2026-W03', '2026-W53', '28 Dec 2026 00:30'],
    ]) {
      test(`a Date is local time in type=${type}, and stays a Date`, async ({ page, open }) => {
        await open(`<input type="${type}" x-items="{ at: new Date(2026, 0, 15, 0, 30) }" x-item="at">`);
        await expect(page.locator('input')).toHaveValue(shown);
        await page.fill('input', '');
        await expect(page.locator('input:invalid')).toHaveValue('');
        await page.fill('input', entry);
        await page.reload();
        await expect(page.locator('input')).toHaveValue(entry);
        expect(await valueOf(page, 'at')).toEqual(await page.evaluate((text) => new Date(text), local));
      });
    }
  });
}

test('counting a part of the state that has no value is refused', async ({ page, open, problems }) => {
  await open(`<button @click="$state.chest.hits++; $state.chest.log += 'x'; $state.chest.odd = NaN">Hit</button>`);
  await page.click('button');
  expect(await page.evaluate(() => ({ ...Cabinet.state.getChanges('chest') }))).toEqual({ odd: NaN });
  await expectProblems(problems, /"chest.hits": there is no value to count from/, /"chest.log"/);
});

test('a sum that starts from nothing is refused however it is written', async ({ page, open, problems }) => {
  await open(`<button x-state="house" x-items="{ bonus: 2 }"
    @click="$items.coins += $items.bonus; $state.pot.hits = $state.pot.hits + ($state.axe.force ?? 1)">Hit</button>`);
  await page.click('button');
  expect(await localStorageOf(page)).toEqual({});
  await expectProblems(problems, /"coins": there is no value/, /"pot.hits": there is no value/);
});

test('type: Date makes an item that starts empty a date', async ({ page, open }) => {
  await open(`<input type="date" x-items="{ due: { valueDefault: null, type: Date } }" x-item="due">`);
  await page.fill('input', '2026-01-15');
  expect(await valueOf(page, 'due')).toEqual(await page.evaluate(() => new Date(2026, 0, 15)));
  await page.fill('input', '');
  expect(await valueOf(page, 'due')).toBe(null);
});

test('what is entered before the script arrives is kept', async ({ page, open }) => {
  await page.addInitScript(() => Object.assign(localStorage, { cabinet_name: '"Old"', cabinet_town: '"Lund"' }));
  await open(
    `<input id="name" x-item="name"><input id="town" x-item="town"><input type="checkbox" x-item="muted">
    <textarea x-item="note"></textarea>`,
    { scripts: '' },
  );
  await page.locator('#name').pressSequentially('Red');
  await page.check('[type=checkbox]');
  await page.locator('textarea').pressSequentially('Hel');
  await page.addScriptTag({ url: /src="(.*?)"/.exec(allInOne)[1] });
  await page.keyboard.type('lo');
  expect(await itemsOf(page)).toEqual({ name: 'Red', town: 'Lund', muted: true, note: 'Hello' });
});

test("a schema's message is for the user, and an async check's is for the author", async ({ page, open, problems }) => {
  const schema = `{ '~standard': { validate: () => ({ issues: [{ message: 'Too short.' }] }) } }`;
  await open(`<form x-items="{ a: { validate: ${schema} }, b: { validate: async () => true } }">
    <input x-item="a"><input x-item="b"></form>`);
  for (const key of ['a', 'b']) await page.fill(`[x-item=${key}]`, 'x');
  expect(await messageOf(page, '[x-item=a]')).toBe('Too short.');
  expect(await messageOf(page, '[x-item=b]')).toBe('This entry fails its check.');
  await expectProblems(problems, /"b": an async function/);
});

test('an item that only a control names is removed from every driver', async ({ page, open }) => {
  await page.addInitScript(() => (sessionStorage.cabinet_draft = '"Dear"'));
  await open('<input x-item="draft">');
  await run(page, `$items.removeItem('draft')`);
  await expect.poll(() => page.evaluate(() => sessionStorage.length)).toBe(0);
});

test('a listener can tell a default from a choice', async ({ page, open }) => {
  await open('');
  await page.evaluate(() => {
    window.heard = [];
    Cabinet.items.on('a', ({ value, isDefault }) => window.heard.push([value, isDefault]));
    document.body.innerHTML = '<div x-items="{ a: 1 }"></div>';
  });
  await run(page, '$items.a = 2');
  expect(await page.evaluate(() => window.heard)).toEqual([
    [1, true],
    [2, undefined],
  ]);
});
