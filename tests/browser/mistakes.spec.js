import { expect, expectProblems, test } from '../support/fixtures.js';
import { itemsOf, scriptWith } from '../support/tabs.js';

const option = (fields) =>
  `<div x-menu="{ title: 'Game', options: [{ title: 'Lives', item: 'lives', ${fields} }] }"></div>`;

// Typing mistakes, each with the one message that it earns.
const mistakes = [
  ['<input type="checkbox" x-mod.toggle="night">', /Write x-mod:toggle/],
  ['<p x-mod.enable="night" x-mod:on-pick="1"></p>', /Did you mean "enabled"/],
  ['<p x-mod="night" x-mod:onPick="1"></p>', /:on-pick for an event/],
  [`<p x-mod="'night'"></p>`, /without quotes/],
  ['<p x-state="{ pot: 1 }"></p>', /x-state="house"/],
  [`<p x-prefs="'theme'"></p>`, /without quotes/],
  ['<main x-display><div x-display.content></div></main>', /Write x-display:content/],
  ['<div x-menu:mods></div>', /Write x-menu.mods/],
  [option(`type: 'number', defualt: 5`), /Did you mean "default"/],
  [option(`type: 'number', min: '1'`), /Its min must be a number/],
  [option(`type: 'boolean', default: 'false'`), /default must be a boolean/],
  [
    `<div x-menu="{ title: 'Game', options: [{ label: 'Lives', type: 'number' }] }"></div>`,
    /needs a title.*label, type/,
  ],
  [`<div x-dialog="'hello'"></div>`, /without quotes/],
  ['<template x-dialog="hello"><p>Hi</p></template>', /Use a <div hidden>/],
  ['<div x-dialog="hello"><p>Hi</p></div><div x-dialog="hello"><p>Ho</p></div>', /Two dialogs are named "hello"/],
  ['<div x-dialog="hello"><p data-speeker="Owl" data-text="mine">Hi</p></div>', /Did you mean "speaker"/],
  ['<div x-dialog="hello"><p>Hi<span data-pause="1s"></span></p></div>', /takes milliseconds/],
  ['<div x-dialog="hello"><p>Hi</p><div><button data-next="bye">Bye</button></div></div>', /in a <menu>/],
  [`<p x-init="$dialogs.open('q', { text: 'Tea?', choice: ['Yes'] })"></p>`, /Did you mean "choices"/],
  [
    `<p x-mod.enabled="night" x-mod:on-pick="1"></p><p x-init="$mods.fireEvent('on-pick')"></p>`,
    /Did you mean "onPick"/,
  ],
  ['<div x-item="{ coins: 0 }"><p>Page</p></div>', /write x-items/],
  ['<label x-item="name">Name <input></label>', /Put it on one of them/],
  [`<p x-items="{ filter: { type: 'all' } }"></p>`, /goes in { valueDefault.*type takes a class/],
  [`<p x-items="{ parcel: { weight: 'light' } }"></p>`, /goes in { valueDefault.*must be of type number/],
  [`<p x-items="{ theme: 'light' }"><input type="checkbox" x-item="theme" value="dark"></p>`, /Use radios or a select/],
  [`<p x-item="'coins'"></p>`, /without quotes/],
  ['<p x-items.forse="{}"></p>', /Did you mean "force"/],
  [
    '<p x-items="{ coins: { valueDefault: 0, max: 5 } }"></p>',
    /"coins": Unknown setting "max".*Did you mean "maximum"/,
  ],
  ['<p x-itmes="{ coins: 0 }"></p>', /Did you mean x-items/],
  ['<div x-data><template x-for="n in 3"><input x-itme="note"></template></div>', /Did you mean x-item\?/],
  [`<input :x-item="'note'">`, /Write x-item :data-name="'note'"/],
  [`<div x-data><template x-for="n in 2"><div :x-dialog="n"></div></template></div>`, /Write x-dialog :data-name="n"/],
  [`<div x-data :x-menu="{ title: 'Sound' }"></div>`, /Write x-menu with no colon/],
  ['<p x-display-content></p>', /Did you mean x-display:content/],
];

for (const [markup, message] of mistakes) {
  test(`${markup} says ${message}`, async ({ page, open, problems }) => {
    await open(`${markup}<output x-items="{ fine: 'The rest runs' }" x-item="fine"></output>`);
    await expect(page.locator('output')).toHaveText('The rest runs');
    await expectProblems(problems, message);
  });
}

test('counting an item that has no value is refused, while NaN itself can be saved', async ({
  page,
  open,
  problems,
}) => {
  await open('<button @click="$items.coin++; $items.odd = NaN">Collect</button>');
  await page.click('button');
  expect(await itemsOf(page)).toEqual({ odd: NaN });
  await expectProblems(problems, /"coin": there is no value to count from/);
});

test("slips on the script's tag are named", async ({ open, problems }) => {
  await open('', {
    scripts: scriptWith('data-drvier="cookie" data-persist="no" data-auto-save="False" data-turbo-track="reload"'),
  });
  await expectProblems(problems, /Did you mean "driver"/, /persist takes true or false/);
});

test('the plugin alone says that Alpine is missing', async ({ open, problems }) => {
  await open('<p x-item="coins"></p>', { scripts: '<script defer src="/dist/cabinet.min.js"></script>' });
  await expectProblems(problems, /use cabinet.alpine.min.js/);
});

test('counting a field that has no value is refused', async ({ page, open, problems }) => {
  await open(`<button x-items="{ player: { valueDefault: {} } }" @click="$items.player.hits++">Hit</button>`);
  await page.click('button');
  expect(await page.evaluate(() => Cabinet.items.exportItems())).toEqual({ player: {} });
  await expectProblems(problems, /"player.hits": there is no value to count from/);
});

test('a text that starts with "undefined" can be pasted into a field that has no value', async ({ page, open }) => {
  await open(`<p x-items="{ player: { valueDefault: {} } }">
    <input id="bio" x-model="$items.player.bio"> <input id="note" x-model="$items.note">
  </p>`);
  await page.fill('#bio', 'undefined behaviour');
  await page.fill('#note', 'undefined terms');
  const typed = await page.evaluate(() => [Cabinet.items.player.bio, Cabinet.items.note]);
  expect(typed).toEqual(['undefined behaviour', 'undefined terms']);
});

test('a setting in camel case on the tag is pointed to its hyphens', async ({ open, problems }) => {
  await open('', { scripts: '<script defer src="/dist/cabinet.alpine.min.js" data-autoSave="false"></script>' });
  await expectProblems(problems, /Did you mean "auto-save"/);
});
