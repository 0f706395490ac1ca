import { expect, expectAccessible, expectProblems, test } from '../support/fixtures.js';
import { frames, overflows, takeAway } from '../support/layout.js';
import { allInOne } from '../support/site.js';

const sound = '<details x-menu><summary>Sound</summary><label>Mute <input type="checkbox"></label></details>';
const display = (attributes = 'x-display', bar = sound) =>
  `<main ${attributes}><div x-display:content></div>${bar}</main>`;
const block = (height, style = '') => `<div style="height: ${height}px; ${style}"></div>`;
const div = (style, inside = display()) => `<div style="${style}">${inside}</div>`;
const wide = display(`x-display="{ aspect: '16/9' }"`);
const head = '<style>body { margin: 0 }</style>';
const bootstrap = '<link rel="stylesheet" href="/node_modules/bootstrap/dist/css/bootstrap.css">';

const expectBox = (page, selector, expected) =>
  expect.poll(() => page.locator(selector).boundingBox()).toMatchObject(expected);

test.use({ viewport: { width: 800, height: 600 } });

for (const [name, [markup, height]] of Object.entries({
  'a card with padding, a heading and a caption': [
    div('height: 400px; padding: 10px', block(40) + display() + block(30, 'margin: 5px')),
    320,
  ],
  'a card that starts low on the page': [block(500) + div('height: 300px'), 300],
  'a card with a max-height': [div('max-height: 350px; overflow: auto', block(50) + div('padding: 5px')), 290],
  'a card with a shape': [div('width: 480px; aspect-ratio: 16/9'), 270],
  'a card that is taller than the window': [div('height: 2000px', block(100) + display()), 500],
  'a card in which it is placed absolutely': [
    div('position: relative; height: 250px', display('x-display style="position: absolute; inset: 0"')),
    250,
  ],
  'a column, as the flex item itself': [
    div('height: 500px; display: flex; flex-direction: column; gap: 10px', block(60) + display() + block(40)),
    380,
  ],
  'a column whose footer is pushed down': [
    div('height: 100vh; display: flex; flex-direction: column', block(60) + div('') + block(40, 'margin-top: auto')),
    500,
  ],
  'a row with a height': [
    div('height: 300px; display: flex; align-items: center', block(50, 'width: 50px') + div('flex: 1')),
    300,
  ],
  'a row that only a short sidebar stretches': [div('display: flex', block(150, 'width: 50px') + div('flex: 1')), 600],
  'a row that only a long sidebar stretches': [div('display: flex', block(3000, 'width: 50px') + div('flex: 1')), 600],
  'a grid with fixed rows, as the grid item itself': [
    div('display: grid; grid-auto-rows: 250px', display() + block(10)),
    250,
  ],
  'a window-high grid that centres a card': [
    div('height: 100vh; display: grid; place-items: center', div('width: 400px; padding: 20px')),
    560,
  ],
  'a box with a small min-height': [div('min-height: 200px'), 600],
  'a body that is 100% high, before an article': [
    `<style>html, body { height: 100% }</style>${block(100)}${display()}${block(200)}`,
    500,
  ],
  'a window-high app, before a long article': [div('height: 100vh', block(100) + display() + block(450)), 500],
  'a pane that scrolls, after a long text': [div('height: 400px; overflow: auto', block(900) + display()), 400],
  'a wrapper without a box': [
    div('height: 300px', div('display: contents', `<custom-frame>${display()}</custom-frame>`)),
    300,
  ],
  'a float': [div('', div('float: left; width: 300px')), 600],
})) {
  test(`in ${name}, the display is ${height} px high`, async ({ page, open }) => {
    await open(markup, { head });
    await frames(page);
    await expectBox(page, 'main', { height });
  });
}

test('displays in the rows of one grid share it', async ({ page, open }) => {
  await open(div('height: 100vh; display: grid; grid-template-rows: 1fr 1fr', div('') + div('')), { head });
  await page.setViewportSize({ width: 800, height: 400 });
  for (const nth of [0, 1]) await expectBox(page, `main >> nth=${nth}`, { y: nth * 200, height: 200 });
});

test('a display follows its card, and a caption that grows', async ({ page, open }) => {
  await open(`<section style="height: 400px">${display()}<p style="margin: 0; height: 20px"></p></section>`, { head });
  await page.locator('section').evaluate((card) => (card.style.height = '300px'));
  await expectBox(page, 'main', { height: 280 });
  await page.locator('p').evaluate((caption) => (caption.style.height = '50px'));
  await expectBox(page, 'main', { height: 250 });
});

test('a parent that is only as wide as its contents gives the display the window', async ({ page, open }) => {
  await open(div('display: flex; justify-content: center', div('')), { head });
  await expectBox(page, 'main', { width: 800, height: 600 });
});

test("in Bootstrap's modal, the footer stays in the window", async ({ page, open }) => {
  await open(
    `<div class="modal fade" tabindex="-1"><div class="modal-dialog"><div class="modal-content"><div class="modal-header">Game</div>
      <div class="modal-body">${display()}</div><div class="modal-footer"><button>Close</button></div></div></div></div>`,
    { head: `${bootstrap}<script src="/node_modules/bootstrap/dist/js/bootstrap.bundle.js"></script>` },
  );
  await page.evaluate(() => new bootstrap.Modal('.modal').show());
  await expect(page.getByText('Close')).toBeInViewport({ ratio: 1 });
  await expect(page.locator('.modal-dialog')).toHaveCSS('transform', 'none');
  await expect.poll(() => overflows(page, '.modal')).toBe(false);
  expect((await page.locator('main').boundingBox()).height).toBeGreaterThan(350);
});

test('measuring leaves a page that is scrolled to its end where it is', async ({ page, open }) => {
  await open(block(900) + div('max-height: 500px; overflow: auto'), { head });
  await page.evaluate(() => scrollTo(0, 800));
  await page.setViewportSize({ width: 700, height: 600 });
  await frames(page);
  expect(await page.evaluate(() => scrollY)).toBe(800);
});

for (const [name, markup] of Object.entries({
  'on the page': block(460) + wide,
  'in a window-high column': div(
    'height: 100dvh; display: flex; flex-direction: column',
    block(460, 'flex: none') + div('flex: 1', wide),
  ),
})) {
  test(`text above content with a shape leaves it half a window ${name}, and the page scrolls`, async ({
    page,
    open,
  }) => {
    await open(markup, { head });
    await expectBox(page, '.cabinet-content', { height: 300 });
    expect(await overflows(page)).toBe(true);
  });
}

test('content with a shape stays inside a low card', async ({ page, open }) => {
  await open(div('height: 200px', wide), { head });
  await expectBox(page, 'main', { height: 200 });
});

for (const [name, style] of Object.entries({
  'position: relative on the content': 'main > div { position: relative; top: 3px }',
  'position: static on the display': 'main { position: static }',
  'display: block on the display': 'main { display: block }',
  'a centring grid on the display': 'main { display: grid; place-items: center }',
  'a column on the display': 'main { display: flex; flex-direction: column }',
  'height: 100% on both': 'main, main > div { width: 100%; height: 100% }',
  'a transition on the display': 'main { transition: all 5s }',
})) {
  test(`${name} changes nothing`, async ({ page, open }) => {
    await open(block(100) + display(), { head: `${head}<style>${style}</style>` });
    await page.setViewportSize({ width: 700, height: 500 });
    await expectBox(page, '.cabinet-content', { x: 0, y: 100, width: 700, height: 356 });
    await expectBox(page, 'summary', { y: 462 });
  });
}

test(':style and className on a display and its open menu change nothing', async ({ page, open }) => {
  const bound = `:style="'color:' + colour" x-effect="$el.className = colour"`;
  await open(
    `<div x-data="{ colour: 'red' }">${block(100)}${display(`x-display ${bound}`, sound.replace('x-menu', `x-menu ${bound}`))}</div>`,
    { head },
  );
  await page.getByText('Sound').click();
  const before = await page.getByLabel('Mute').boundingBox();
  await page.evaluate(() => (Alpine.$data(document.querySelector('main')).colour = 'blue'));
  await expect(page.locator('main')).toHaveCSS('color', 'rgb(0, 0, 255)');
  await expectBox(page, '.cabinet-content', { y: 100, height: 456 });
  expect(await page.getByLabel('Mute').boundingBox()).toEqual(before);
});

const measure = 'window.measured = [game.clientWidth, game.clientHeight, game.width]';
const schema = `<div x-menu="{ title: 'Sound', options: [] }"></div>`;
const stage = (options, more = '') =>
  `${block(100)}<main x-display="${options}"><canvas id="game" x-display:content.buffer ${more}></canvas>${schema}</main>`;

for (const [name, [markup, scripts, expected]] of Object.entries({
  'a module': [`${stage('')}<script type="module">${measure}</script>`, allInOne, [800, 456, 800]],
  'a module, with options': [
    `${stage('{ aspect: 2 / 1, }')}<script type="module">${measure}</script>`,
    allInOne,
    [800, 400, 800],
  ],
  'a plain script, when our tag has no defer': [
    `${stage("{ base: { width: 160, height: 144 }, fit: 'contain' }")}<script>${measure}</script>`,
    allInOne.replace('defer', ''),
    [480, 432, 480],
  ],
  'x-init, when the options are computed': [
    `<div x-data="{ aspect: 1 }">${stage('{ aspect }', `x-init="${measure}"`)}</div>`,
    allInOne,
    [456, 456, 456],
  ],
})) {
  test(`the content has its size when ${name} measures it`, async ({ page, open }) => {
    await open(markup, { head, scripts });
    expect(await page.evaluate(() => window.measured)).toEqual(expected);
  });
}

test('a script that listened before we did measures the new size before the next frame', async ({ page, open }) => {
  const listener = `addEventListener('resize', () => { ${measure}; requestAnimationFrame(() => (window.inFrame ??= measured)) })`;
  await open(`${stage('')}<script>${listener}</script>`, { head });
  await expect.poll(() => page.evaluate(() => window.inFrame)).toEqual([800, 456, 800]);
  await page.evaluate(() => delete window.inFrame);
  await page.setViewportSize({ width: 900, height: 700 });
  await expect.poll(() => page.evaluate(() => window.inFrame)).toEqual([900, 556, 900]);
});

const screen = `<details x-menu><summary>Screen</summary><button @click="$display.toggleFullscreen()">Toggle</button></details>`;

for (const lacks of [[], ['requestFullscreen']]) {
  test(`fullscreen ${lacks.length ? 'without' : 'with'} the API keeps the page's colours and covers the window from a card`, async ({
    page,
    open,
  }) => {
    await takeAway(page, ...lacks);
    const card = div(
      'margin: 50px; height: 200px; overflow: hidden; transform: rotate(0); filter: blur(0)',
      display('x-display', screen),
    );
    await open(
      `<body style="background: #111; color: #eee"><nav style="position: sticky; z-index: 5000">Home</nav>${card}</body>`,
      { head },
    );
    await page.getByText('Screen').click();
    await page.getByText('Toggle').click();
    await expectBox(page, '.cabinet-content', { x: 0, y: 0, width: 800, height: 556 });
    await expect(page.locator('main')).toHaveCSS('background-color', 'rgb(17, 17, 17)');
    await expect(page.locator('main')).toHaveCSS('color', 'rgb(238, 238, 238)');
    expect(await page.evaluate(() => document.elementFromPoint(5, 5).className)).toBe('cabinet-content');
    await page.getByText('Toggle').click();
    await expectBox(page, 'main', { x: 50, height: 200 });
  });
}

const bar = `${sound}<span>Lives: 3</span><button>Pause</button><button>Quit</button><a href="#">Help</a>
  <label>Level <select><option>One</option></select></label>`;

for (const colorScheme of ['light', 'dark']) {
  for (const [name, { style = '', lacks = [] }] of Object.entries({
    'a plain page': {},
    'a dark page': { style: '<style>body { background: #111; color: #eee }</style>' },
    Bootstrap: { style: bootstrap },
    'a browser without light-dark()': { lacks: ['light-dark()'] },
  })) {
    test(`on ${name} and a ${colorScheme} system, the bar's text and controls match the menus`, async ({
      page,
      open,
    }) => {
      await takeAway(page, ...lacks);
      await page.emulateMedia({ colorScheme });
      await open(display('x-display', bar), { head: style });
      const look = (text) =>
        page.getByText(text).evaluate((el) => {
          const { color, backgroundColor, fontFamily, fontSize, borderRadius } = getComputedStyle(el);
          return { color, backgroundColor, fontFamily, fontSize, borderRadius, height: el.offsetHeight };
        });
      const title = await look('Sound');
      expect(title.backgroundColor).not.toBe('rgba(0, 0, 0, 0)');
      expect(await look('Pause')).toEqual(title);
      expect(await look('Lives')).toMatchObject({ color: title.color, fontFamily: title.fontFamily });
      const pause = await page.getByText('Pause').boundingBox();
      expect((await page.getByText('Quit').boundingBox()).x - pause.x - pause.width).toBeCloseTo(6);
      await expect(page.locator('main')).toHaveCSS('--cabinet-bar-height', '44px');
      await page.getByText('Sound').click();
      await expectAccessible(page);
    });
  }
}

test("an overlay that the author has positioned keeps the page's colour", async ({ page, open }) => {
  await open(
    `<body style="color: gold">${display('x-display', '<p style="position: absolute; top: 0">Score</p>')}</body>`,
  );
  await expect(page.getByText('Score')).toHaveCSS('color', 'rgb(255, 215, 0)');
});

test('bare text in the bar gets a message', async ({ open, problems }) => {
  await open(display('x-display', 'Lives: <b>3</b>'));
  await expectProblems(problems, /Put the text for the bar in an element/);
});

test("a height of 'auto' is the content's shape and the bar", async ({ page, open }) => {
  await open(div('width: 400px', display(`x-display="{ aspect: '2/1', height: 'auto' }"`)), { head });
  await expectBox(page, 'main', { height: 244 });
  await expectBox(page, '.cabinet-content', { y: 0, width: 400, height: 200 });
});

test('a centred page does not shrink the display to the width of its heading', async ({ page, open }) => {
  await open(div('display: grid; place-items: center', div('', `<h1>Pong</h1>${display()}`)), { head });
  await expectBox(page, 'main', { width: 800 });
});

test('after a click on a button in the bar, Space does not press it again', async ({ page, open }) => {
  await open(display('x-display x-data="{ count: 0 }"', '<button @click="count++" x-text="count"></button>'));
  await page.getByRole('button').click();
  await page.keyboard.press('Space');
  await expect(page.locator('.cabinet-content')).toBeFocused();
  await expect(page.getByRole('button')).toHaveText('1');
});
