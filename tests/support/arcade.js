import { expect } from '@playwright/test';

/** Markup with every directive and no x-data. Its expressions also suit Alpine's CSP build. */
export const arcade = `<section id="arcade" x-items="{ coins: 0 }">
  <script id="defaults" type="application/json" x-items>{ "hero": "Blue" }</script>
  <p>
    Coins: <output id="coins" x-item="coins"></output>
    <button @click="$items.coins++">Collect</button>
    <button @click="$mods.fireEvent('onPoints', 10)">Score</button>
    <button @click="$dialogs.open('keeper')">Talk</button>
    <span x-state="cellar"><button @click="$state.lamp.lit = !$state.lamp.lit" x-text="$state.lamp.lit ? 'Lit' : 'Dark'"></button></span>
    <button id="switch" x-mod:toggle="bonus">Switch</button>
    <span id="bonus" x-mod="bonus" data-title="Bonus" x-mod:on-points="$items.increase('coins', $args[0])">Points pay</span>
    <template x-mod.enabled="hints"><i>Hint for <b x-item="hero"></b></i></template>
  </p>
  <main id="screen" x-display>
    <canvas id="board" x-display:content.buffer role="img" aria-label="The board"></canvas>
    <details id="sound" x-menu>
      <summary>Sound</summary>
      <label>Mute <input id="mute" type="checkbox" x-item="muted"></label>
      <label>Volume <input id="volume" type="range" min="0" max="100" value="80" x-item="volume"></label>
    </details>
    <div id="player" x-menu="{ title: 'Player', options: [{ type: 'string', title: 'Hero', item: 'hero' }] }"></div>
    <div id="video" x-menu>
      <script type="application/json">
        { "title": "Video", "options": [{ "type": "select", "title": "Pace", "item": "pace", "options": ["slow", "fast"] }] }
      </script>
    </div>
    <div id="mods" x-menu.mods></div>
    <div id="keeper" x-dialog="keeper" data-speed="0" hidden>
      <p data-speaker="Keeper">Another round?</p>
      <menu><button value="yes" @click="$items.coins++">Gladly</button><button value="no">Later</button></menu>
    </div>
  </main>
</section>`;

/** The same without ids, which morphs match by and htmx settles by. */
export const arcadeWithoutIds = arcade.replace(/ id="(?!arcade)\w+"/g, '');

export const script = (path, attributes = 'defer') => `<script ${attributes} src="${path}"></script>`;
export const library = (path, attributes) => script(`/node_modules/${path}`, attributes);
export const plugin = (attributes) => script('/dist/cabinet.min.js', attributes);

/** The quick form of `expectArcadeWorks`, for a page that has not been used yet. */
export async function expectArcadeStarted(page) {
  await expect(page.locator('summary, i')).toHaveText(['Hint for Blue', 'Sound', 'Player', 'Video', 'Mods']);
  await expectSized(page);
  await page.locator('button').evaluateAll((buttons) => {
    for (const name of ['Collect', 'Dark', 'Switch', 'Score', 'Talk']) {
      buttons.find((button) => button.textContent === name).click();
    }
  });
  await expect(page.locator('output, [x-text], .cabinet-speaker')).toHaveText(['11', 'Lit', 'Keeper']);
}

/** Uses each part once. There must be one of each, showing the item's value and acting exactly once. */
export async function expectArcadeWorks(page) {
  const button = (name) => page.getByRole('button', { name, exact: true });
  const title = (name) => page.locator('summary', { hasText: name });
  await expect(page.locator('summary')).toHaveText(['Sound', 'Player', 'Video', 'Mods']);
  await expectSized(page);

  const before = await page.evaluate(() => ({ ...Cabinet.items.exportItems() }));
  await expect(page.locator('output')).toHaveText(`${before.coins}`);
  await expect(page.locator('i')).toHaveText([`Hint for ${before.hero}`]);

  await title('Sound').click();
  await expect(page.getByLabel('Mute')).toBeChecked({ checked: before.muted });
  await expect(page.getByLabel('Volume')).toHaveValue(`${before.volume}`);
  await page.getByLabel('Volume').press('ArrowLeft');
  await page.getByLabel('Mute').press('Space');
  await title('Player').press('Enter');
  await expect(page.getByLabel('Hero')).toHaveValue(before.hero);
  await page.getByLabel('Hero').fill(`${before.hero}!`);
  await page.keyboard.press('Escape');

  const lamp = page.getByRole('button', { name: /Lit|Dark/ });
  const wasLit = (await lamp.textContent()) === 'Lit';
  await lamp.press('Enter');
  await expect(lamp).toHaveText(wasLit ? 'Dark' : 'Lit');

  await expect(page.getByText('Points pay')).toBeHidden();
  await button('Switch').press('Enter');
  await expect(page.getByText('Points pay')).toBeVisible();
  for (const name of ['Score', 'Switch', 'Score', 'Collect', 'Talk']) await button(name).press('Enter');
  await expect(page.getByRole('dialog')).toHaveCSS('position', 'absolute');
  await expect(page.locator('.cabinet-speaker')).toHaveText(['Keeper']);
  await button('Gladly').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);

  await expect(page.locator('output')).toHaveText(`${before.coins + 12}`);
  expect(await page.evaluate(() => ({ ...Cabinet.items.exportItems() }))).toMatchObject({
    muted: !before.muted,
    volume: before.volume - 1,
    hero: `${before.hero}!`,
  });
}

/** The canvas fills the window down to one bar of styled titles, with a buffer to match and no scrollbar. */
export async function expectSized(page) {
  const measure = (canvas) => {
    const box = canvas.getBoundingClientRect();
    const { scrollHeight, clientHeight } = document.documentElement;
    const titles = [...document.querySelectorAll('summary')];
    return {
      scrolls: scrollHeight > clientHeight,
      fills: box.width > innerWidth - 40 && box.bottom > innerHeight - 80,
      isSharp: canvas.width === box.width && canvas.height === box.height,
      titlesAreBelow: titles.every((title) => title.getBoundingClientRect().top >= box.bottom),
      titlesAreStyled: titles.every((title) => title.matches('.cabinet-menu > *')),
      bars: document.querySelectorAll('.cabinet-bar').length,
    };
  };
  await expect
    .poll(() => page.locator('canvas').evaluate(measure))
    .toEqual({ scrolls: false, fills: true, isSharp: true, titlesAreBelow: true, titlesAreStyled: true, bars: 1 });
}
