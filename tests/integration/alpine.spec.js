import { library, plugin } from '../support/arcade.js';
import { expect, expectProblems, test } from '../support/fixtures.js';
import { livewire, serveLivewire } from '../support/livewire.js';

const later = `<p id="later" x-data="{ word: 'Alive' }" x-text="word"></p>`;
const cart = `<script>
  document.addEventListener('alpine:init', () => Cabinet.store('cart', {
    count: 0,
    add() { this.count++ },
    get double() { return this.count * 2 },
  }));
</script>`;

const builds = {
  'the oldest Alpine': { scripts: plugin() + library('alpinejs-oldest/dist/cdn.js') },
  'the newest Alpine': { scripts: plugin() + library('alpinejs/dist/cdn.js') },
  "Alpine's CSP build": { scripts: plugin() + library('@alpinejs/csp/dist/cdn.js') },
  "Livewire's Alpine": { scripts: plugin(), end: livewire },
};

for (const [name, { scripts, end = '' }] of Object.entries(builds)) {
  test.describe(`with ${name}`, () => {
    test.beforeEach(({ site }) => serveLivewire(site));

    test('x-ref needs no x-data, and each outermost element has its own', async ({ page, open }) => {
      const card = (id) => `<div x-items><p x-state="a"><input id="${id}" x-ref="field"></p>
        <button @click="$refs.field.focus()">${id}</button></div>`;
      await open(card('one') + card('two') + later + end, { scripts });
      await page.evaluate((markup) => document.body.insertAdjacentHTML('beforeend', markup), card('added'));
      for (const id of ['one', 'two', 'added']) {
        await page.getByRole('button', { name: id }).click();
        await expect(page.locator(`#${id}`)).toBeFocused();
      }
      await expect(page.locator('#later')).toHaveText('Alive');
    });

    test('inside x-data, refs and $root stay those of the component', async ({ page, open }) => {
      const body = `<div id="outer" x-data><div x-items><input x-ref="field"><b x-text="$root.id"></b></div>
        <button @click="$refs.field.focus()">Go</button></div>`;
      await open(body + end, { scripts });
      await page.click('button');
      await expect(page.locator('input')).toBeFocused();
      await expect(page.locator('b')).toHaveText('outer');
    });

    test('a saved store can be the data of several components', async ({ page, open }) => {
      const view = '<button x-data="$store.cart" @click="add()" x-text="double"></button>';
      await open(view + view + later + end, { scripts, head: cart });
      await page.locator('button').first().click();
      await expect(page.locator('button, #later')).toHaveText(['2', '2', 'Alive']);
      expect(await page.evaluate(() => JSON.stringify(Alpine.store('cart')))).toBe('{"count":1}');
      await page.reload();
      await expect(page.locator('button')).toHaveText(['2', '2']);
      await page.evaluate(() => Cabinet.clearAll());
      await expect(page.locator('button')).toHaveText(['0', '0']);
    });

    test("an object item can be a component's data, also after its value is replaced", async ({ page, open }) => {
      const body = `<div x-items="{ user: { valueDefault: { nick: 'Ada' } } }" x-data="$items.user">
        <input x-model="nick"><b x-data="$items.user" x-text="nick"></b></div>`;
      await open(body + later + end, { scripts });
      await expect(page.locator('b, #later')).toHaveText(['Ada', 'Alive']);
      await page.evaluate(() => (Cabinet.items.user = { nick: 'Bo' }));
      await expect(page.locator('input')).toHaveValue('Bo');
      await page.fill('input', 'Cy');
      await expect(page.locator('b')).toHaveText('Cy');
      await page.reload();
      await expect(page.locator('input')).toHaveValue('Cy');
    });

    test('a row of an item can be the data of components', async ({ page, open }) => {
      const row = '<p><input x-data="row" x-model="nick"><b x-data="row" x-text="nick"></b></p>';
      const body = `<div x-items="{ rows: [{ nick: 'Ada' }] }"><template x-for="row in $items.rows">${row}</template></div>`;
      await open(body + later + end, { scripts });
      await page.fill('input', 'Bo');
      await expect(page.locator('b, #later')).toHaveText(['Bo', 'Alive']);
      expect(await page.evaluate(() => JSON.stringify(Cabinet.items.rows))).toBe('[{"nick":"Bo"}]');
    });

    test('x-data over any of our magics leaves the page running', async ({ page, open }) => {
      const data = ['$items', '$items.unset', '$state', '$state.door', '$mods', '$dialogs', '$cabinet', '$display'];
      const components = data.map((expression) => `<i x-data="${expression}"></i>`.repeat(2)).join('');
      const body = `<main x-display x-items="{ coins: 3 }"></main>${components}<b x-data="$items" x-text="coins"></b>`;
      await open(body + later + end, { scripts });
      await expect(page.locator('b, #later')).toHaveText(['3', 'Alive']);
    });
  });
}

test('a store that throws as it starts is reported, and Alpine starts', async ({ page, open, problems }) => {
  const broken = `<script type="module">Cabinet.store('broken', { init() { throw new Error('No luck') } })</script>`;
  await open(later, { scripts: plugin() + broken + library('alpinejs/dist/cdn.js') });
  await expect(page.locator('#later')).toHaveText('Alive');
  await expectProblems(problems, /A store threw.*No luck/);
});
