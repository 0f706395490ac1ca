import { expect, expectProblems, test } from '../support/fixtures.js';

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
];

for (const [markup, message] of mistakes) {
  test(`${markup} says ${message}`, async ({ page, open, problems }) => {
    await open(`${markup}<output x-items="{ fine: 'The rest runs' }" x-item="fine"></output>`);
    await expect(page.locator('output')).toHaveText('The rest runs');
    await expectProblems(problems, message);
  });
}
