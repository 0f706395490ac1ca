import { expect, expectProblems, test } from '../support/fixtures.js';

// Typing mistakes, each with the one message that it earns.
const mistakes = [
  ['<input type="checkbox" x-mod.toggle="night">', /Write x-mod:toggle/],
  ['<p x-mod.enable="night" x-mod:on-pick="1"></p>', /Did you mean "enabled"/],
  ['<p x-mod="night" x-mod:onPick="1"></p>', /:on-pick for an event/],
  [`<p x-mod="'night'"></p>`, /without quotes/],
  ['<p x-state="{ pot: 1 }"></p>', /x-state="house"/],
  [`<p x-prefs="'theme'"></p>`, /without quotes/],
];

for (const [markup, message] of mistakes) {
  test(`${markup} says ${message}`, async ({ page, open, problems }) => {
    await open(`${markup}<output x-items="{ fine: 'The rest runs' }" x-item="fine"></output>`);
    await expect(page.locator('output')).toHaveText('The rest runs');
    await expectProblems(problems, message);
  });
}
