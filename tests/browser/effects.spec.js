import { expect, test } from '../support/fixtures.js';
import { scriptWith } from '../support/tabs.js';

/** Several rounds of saving, each of which would wake an effect that depended on it. */
async function saveRepeatedly(page) {
  await page.evaluate(async () => {
    for (let round = 0; round < 5; round++) {
      await Cabinet.flush();
      await Alpine.nextTick();
    }
  });
}

for (const driver of ['local', 'indexeddb']) {
  const options = { scripts: scriptWith(`data-driver="${driver}"`) };

  test(`on ${driver}, an effect that writes when ready runs once`, async ({ page, open }) => {
    await open(`<p x-effect="if ($cabinet.ready) $items.increase('visits')"></p>`, options);
    await saveRepeatedly(page);
    expect(await page.evaluate(() => Cabinet.items.visits)).toBe(1);
  });

  test(`on ${driver}, saving does not wake an effect that changes the collection`, async ({ page, open }) => {
    await open(
      `<p x-items="{ area: 'house' }" x-init="$state.addChangeToCollection('house', 'pot', 'broken', true)"
        x-effect="window.runs = (window.runs ?? 0) + 1; $state.setCollection($items.area)"></p>`,
      options,
    );
    await saveRepeatedly(page);
    await page.evaluate(() => (window.runs = 0));
    await saveRepeatedly(page);
    expect(await page.evaluate(() => window.runs)).toBe(0);
  });
}

test('an effect that writes at a failure runs once', async ({ page, open, problems }) => {
  await open(`<p x-effect="if ($cabinet.error) $items.increase('failures')"></p>`);
  await page.evaluate(() => Cabinet.items.setItem('callback', () => {}));
  await saveRepeatedly(page);
  expect([await page.evaluate(() => Cabinet.items.failures), problems.splice(0).length]).toEqual([1, 1]);
});

test('what waits for $cabinet.ready stays in the page when the tab is shown again', async ({ page, open }) => {
  await open(`<template x-if="$cabinet.ready"><input></template>`, { scripts: scriptWith('data-driver="indexeddb"') });
  await page.fill('input', 'half a sentence');
  await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await saveRepeatedly(page);
  await expect(page.locator('input')).toHaveValue('half a sentence');
});

test('usage and the list of keys follow changes', async ({ page, open }) => {
  await open(`<p x-text="JSON.stringify($cabinet.usage())"></p><b x-text="$items.length"></b>`);
  for (const name of ['Al', 'Alice']) {
    await page.evaluate((value) => (Cabinet.items.name = value), name);
    await expect(page.locator('p')).toHaveText(`{"name":${name.length + 2}}`);
  }
  await page.evaluate(() => localStorage.setItem('cabinet_pet', '1') ?? Cabinet.items.rehydrate());
  await expect(page.locator('b')).toHaveText('2');
});

test("what a saved store's setter changes is shown", async ({ page, open }) => {
  await open(`<script>
      document.addEventListener('alpine:init', () =>
        Cabinet.store('user', { name: { first: 'A' }, set first(text) { this.name.first = text; } }));
    </script>
    <p x-data="{ name: $store.user.name }" x-text="name.first" @click="$store.user.first = 'B'"></p>`);
  await page.click('p');
  await expect(page.locator('p')).toHaveText('B');
});
