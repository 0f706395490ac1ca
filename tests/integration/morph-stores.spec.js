import { expect } from '../support/fixtures.js';
import { forEachMorpher } from '../support/morphers.js';

forEachMorpher((test, name) => {
  test("a mod's handlers do not run, and its elements stay on or off", async ({ page, start }) => {
    const morph = await start(
      `<p hidden x-mod.enabled="day" x-mod:on-mod-enable="log.push('on')" x-mod:on-mod-disable="log.push('off')">Sun</p>
      <p x-mod="night">Moon</p>
      <input type="checkbox" x-mod:toggle="day"><button x-mod:toggle="day">Day</button>`,
      { head: '<script>window.log = []</script>' },
    );
    await morph();
    await morph();
    expect(await page.evaluate(() => log)).toEqual(['on']);
    await expect(page.getByText('Sun')).toBeVisible();
    await expect(page.getByText('Moon')).toBeHidden();
    await expect(page.locator('input')).toBeChecked();
    await expect(page.locator('button')).toHaveAttribute('aria-pressed', 'true');
  });

  test('a field of an object item keeps its entry, also in an x-data over that item', async ({ page, start }) => {
    const morph = await start(`<div x-data x-items="{ user: { valueDefault: { name: '', town: '' } } }">
      <input id="name" x-model="$items.user.name">
      <p x-data="$items.user"><input id="town" x-model="town"><output x-text="town"></output></p></div>`);
    await page.fill('#name', 'Ada');
    await page.fill('#town', 'Oslo');
    await morph();
    await expect(page.locator('#name')).toHaveValue('Ada');
    await expect(page.locator('#town')).toHaveValue('Oslo');
    await expect(page.locator('output')).toHaveText('Oslo');
  });

  test("a mod's template keeps its copy, and the form after it stays", async ({ page, start }) => {
    const markup = (
      title,
    ) => `<template x-mod.enabled="hints"><input id="inner"><template x-if="true"><p>Hint</p></template></template>
      <form><h2>${title}</h2><input id="note"></form>`;
    const morph = await start(markup('First'));
    await page.fill('#inner', 'Mine');
    await page.fill('#note', 'Dear Ada');
    await morph();
    await morph(markup('Second'));
    await expect(page.locator('p, h2')).toHaveText(['Hint', 'Second']);
    await expect(page.locator('#inner')).toHaveValue('Mine');
    await expect(page.locator('#note')).toBeFocused();
    // Idiomorph empties any field that is not bound, with or without us.
    if (!/Turbo|Idiomorph/.test(name)) await expect(page.locator('#note')).toHaveValue('Dear Ada');
  });

  test("a mod follows the server's new title and template, and goes with its element", async ({ page, start }) => {
    const markup = (word) => `<template x-mod.enabled="hints" data-title="${word}"><p>${word}</p></template>`;
    const morph = await start(markup('First'));
    const titles = () => page.evaluate(() => Cabinet.mods.list().map(({ title }) => title));
    await morph(markup('Second'));
    await expect(page.locator('p')).toHaveText(['Second']);
    expect(await titles()).toEqual(['Second']);
    await morph('<p>None</p>');
    await expect(page.locator('p')).toHaveText(['None']);
    expect(await titles()).toEqual([]);
  });

  test("an element that was a mod's shows when the server makes it a plain one", async ({ page, start }) => {
    const morph = await start('<p x-mod="night">Moon</p>');
    await morph('<p>Plain</p>');
    await expect(page.getByText('Plain')).toBeVisible();
  });

  test("a handler follows its mod's new name", async ({ page, start }) => {
    const markup = (mod) => `<p x-mod.enabled="${mod}"><b x-mod:on-ping="$el.title += 'x'"></b></p>`;
    const morph = await start(markup('day'));
    await morph(markup('night'));
    await page.evaluate(() => Cabinet.mods.fireEvent('onPing'));
    expect(await page.evaluate(() => Cabinet.mods.list().map(({ name }) => name))).toEqual(['night']);
    await expect(page.locator('b')).toHaveAttribute('title', 'x');
  });

  test('a control follows its new type', async ({ page, start }) => {
    const morph = await start('<input x-item="gift">');
    await morph('<input type="checkbox" x-item="gift">');
    await page.check('input');
    expect(await page.evaluate(() => Cabinet.items.gift)).toBe(true);
  });

  test('bindings that read our magics keep what they show', async ({ page, start }) => {
    const markup = (look) => `<div x-data="{ unit: ' coins' }" x-items="{ coins: 2 }">
      <b class="${look}" :class="{ rich: $items.coins > 1 }" x-text="$items.coins + unit"></b>
      <i x-show="!$items.coins">Broke</i><button :disabled="$items.coins < 5">Buy</button></div>`;
    const morph = await start(markup('small'));
    await morph(markup('large'));
    await expect(page.locator('b')).toHaveText('2 coins');
    await expect(page.locator('b')).toHaveClass('large rich');
    await expect(page.locator('i')).toBeHidden();
    await expect(page.locator('button')).toBeDisabled();
    await page.evaluate(() => (Cabinet.items.coins = 0));
    await expect(page.locator('b')).toHaveText('0 coins');
    await expect(page.locator('i')).toBeVisible();
  });

  test("an element that showed an item shows the server's text once it is a plain one", async ({ page, start }) => {
    const morph = await start('<b x-items="{ coins: 2 }" x-item="coins"></b>');
    await morph('<b>Plain</b>');
    await expect(page.locator('b')).toHaveText('Plain');
  });

  test('$state keeps the collection of an x-state around the part that morphs', async ({ page, start }) => {
    const morph = await start(
      `<button @click="$state.pot.broken = true" x-text="$state.pot.broken ? 'Broken' : 'Whole'"></button>`,
      {
        around: (part) => `<section x-state="house">${part}</section>`,
      },
    );
    await page.click('button');
    await morph();
    await expect(page.locator('button')).toHaveText('Broken');
  });
});
