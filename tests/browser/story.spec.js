import { openBox, outwaitGuard, pagesSoFar, recordEvents } from '../support/dialogs.js';
import { expect, expectAccessible, test } from '../support/fixtures.js';

const speech =
  'The lamp has been dark for a week, and the boats will not put out until someone climbs up to light it. '.repeat(3);
const story = `<body x-items="{ name: 'Robin', shells: 0, promised: false }">
  <main x-display>
    <div x-display:content>
      <h1>Shells: <output x-item="shells"></output></h1>
      <section x-state="beach">
        <button :disabled="!!$state.crate.open" @click="$state.crate.open = true; $items.shells += 3">Open the crate</button>
      </section>
      <button @click="$dialogs.open('keeper')">Talk</button>
    </div>
    <div x-dialog="keeper" data-lines="2" data-speed="0.01" hidden>
      <p data-speaker="Keeper">Ahoy, <b x-item="name"></b>! ${speech}</p>
      <p>Will you go?</p>
      <menu>
        <button value="no">No</button>
        <button value="yes" data-next="thanks" @click="$items.promised = true">Yes</button>
      </menu>
    </div>
    <div x-dialog="thanks" data-speed="0" hidden><p>Good luck! 🧜🏽‍♀️</p></div>
    <details x-menu><summary>Sound</summary><label>Mute <input type="checkbox" x-item="muted"></label></details>
  </main>
</body>`;

const button = (page, name) => page.getByRole('button', { name, exact: true });

const hands = {
  keyboard: {
    async start(page) {
      for (const key of ['Tab', 'Enter', 'Tab', 'Enter']) await page.keyboard.press(key);
    },
    advance: (page) => page.keyboard.press('Space'),
    async agree(page) {
      for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
    },
  },
  touch: {
    async start(page) {
      for (const name of ['Open the crate', 'Talk']) await button(page, name).tap();
    },
    advance: (page) => openBox(page).tap(),
    agree: (page) => button(page, 'Yes').tap(),
  },
};

test.use({ hasTouch: true });

for (const width of [360, 1280]) {
  for (const [name, hand] of Object.entries(hands)) {
    test(`a story is played by ${name} alone at ${width} px, and remembered`, async ({ page, open }) => {
      await page.setViewportSize({ width, height: 640 });
      await page.clock.install();
      await recordEvents(page);
      await open(story);
      await hand.start(page);
      const box = await openBox(page).boundingBox();
      expect(box.y + box.height).toBeLessThan((await page.getByText('Sound').boundingBox()).y);

      while ((await openBox(page).getAttribute('data-phase')) !== 'choosing') await hand.advance(page);
      await expectAccessible(page);
      await outwaitGuard(page);
      await hand.agree(page);
      await hand.advance(page);
      await expect(openBox(page)).toHaveCount(0);
      expect((await pagesSoFar(page)).join(' ')).toBe(`Ahoy, Robin! ${speech}Will you go? Good luck! 🧜🏽‍♀️`);

      await page.reload();
      await expect(button(page, 'Open the crate')).toBeDisabled();
      expect(await page.evaluate(() => [Cabinet.items.shells, Cabinet.items.promised])).toEqual([3, true]);
    });
  }
}
