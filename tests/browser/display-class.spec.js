import { expect, expectProblems, test } from '../support/fixtures.js';

// The plugin's script alone: Alpine never loads.
const scripts = `<script src="/dist/cabinet.min.js"></script><script>
  window.made = [];
  window.createContents = (size) => made.push(size) && document.createElement('canvas');
  window.sound = { title: 'Sound', options: [{ type: 'boolean', title: 'Mute', item: 'muted' }] };
</script>`;

test.use({ viewport: { width: 800, height: 600 } });
test.beforeEach(({ open }) => open('<body style="margin: 0"><div id="game"></div></body>', { scripts }));

const made = (page) => page.evaluate(() => window.made);

test('content is made once, for the space above the titles, and again only on resetSize', async ({ page }) => {
  await page.evaluate(() => {
    window.display = new Cabinet.Display({ createContents, menus: [sound] });
    return display.createDisplay(game);
  });
  await page.setViewportSize({ width: 700, height: 500 });
  await expect.poll(() => page.locator('canvas').boundingBox()).toMatchObject({ width: 700, height: 456 });
  await page.evaluate(() => display.resetSize({ width: '50%', height: 244 }));
  expect(await made(page)).toMatchObject([
    { width: 800, height: 556 },
    { width: 350, height: 200 },
  ]);
  await expect(page.locator('canvas')).toHaveCount(1);
  await page.evaluate(() => display.destroy());
  await expect(page.locator('#game *')).toHaveCount(0);
});

test('menus save items without Alpine, and show the current value when opened', async ({ page }) => {
  await page.evaluate(() => new Cabinet.Display({ createContents, menus: [sound] }).createDisplay(game));
  await page.getByText('Sound').click();
  await page.getByLabel('Mute').check();
  expect(await page.evaluate(() => Cabinet.items.getItem('muted'))).toBe(true);
  await page.keyboard.press('Escape');
  await page.evaluate(() => Cabinet.items.setItem('muted', false));
  await page.getByText('Sound').click();
  await expect(page.getByLabel('Mute')).not.toBeChecked();
});

test('the bar holds its space for menus that load late', async ({ page }) => {
  await page.evaluate(() => {
    const menus = () => new Promise((resolve) => (window.arrive = resolve));
    return new Cabinet.Display({ createContents, menus }).createDisplay(game);
  });
  const before = await page.locator('canvas').boundingBox();
  await page.evaluate(() => arrive([sound]));
  await page.getByText('Sound').click();
  expect(await page.locator('canvas').boundingBox()).toEqual(before);
  expect(await made(page)).toMatchObject([{ height: 556 }]);
});

test('menus that fail to load are reported and the content stays', async ({ page, problems }) => {
  await page.evaluate(() =>
    new Cabinet.Display({ createContents, menus: () => Promise.reject(new Error('offline')) }).createDisplay(game),
  );
  await expectProblems(problems, /The menus function threw.*offline/);
  await expect(page.locator('canvas')).toBeVisible();
});

test('in a hidden container the content waits until there is room', async ({ page }) => {
  await page.evaluate(() => {
    game.hidden = true;
    window.created = new Cabinet.Display({ createContents }).createDisplay(game);
  });
  expect(await made(page)).toEqual([]);
  await page.evaluate(() => {
    game.hidden = false;
    return created;
  });
  expect(await made(page)).toMatchObject([{ width: 800, height: 600 }]);
});

test('every part takes classes and styles, on elements from createElement', async ({ page }) => {
  const parts = `contentArea menusOuterArea menusInnerArea menu menuTitle menuChildren options optionsList option
    optionLeft optionRight input`.split(/\s+/);
  await page.evaluate(
    (names) =>
      new Cabinet.Display({
        createContents,
        menus: [sound],
        classNames: Object.fromEntries(names.map((name) => [name, `my-${name} mine`])),
        styles: { menuTitle: { fontSize: 11, fontWeight: 300 } },
        createElement: (tag) => Object.assign(document.createElement(tag), { lang: 'en-GB' }),
        getAvailableContainerHeight: () => 344,
      }).createDisplay(game),
    parts,
  );
  await page.getByText('Sound').click();
  for (const part of parts) await expect(page.locator(`.my-${part}.mine[lang=en-GB]`)).toHaveCount(1);
  await expect(page.locator('summary')).toHaveCSS('font-size', '11px');
  await expect(page.locator('summary')).toHaveCSS('font-weight', '300');
  await expect(page.locator('summary')).toHaveCSS('cursor', 'pointer');
  expect(await made(page)).toMatchObject([{ height: 300 }]);
});

test('misuse is refused with the fix', async ({ page }) => {
  await expect(page.evaluate(() => new Cabinet.Display({}))).rejects.toThrow('needs createContents');
  await expect(page.evaluate(() => new Cabinet.Display({ createContents }).resetSize())).rejects.toThrow(
    'Call createDisplay',
  );
  await expect(page.evaluate(() => new Cabinet.Display({ createContents }).createDisplay(null))).rejects.toThrow(
    'needs the element',
  );
  await expect(page.evaluate(() => new Cabinet.Display({ createContents() {} }).createDisplay(game))).rejects.toThrow(
    'must return an element',
  );
});
