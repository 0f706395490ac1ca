import {
  expectPhase,
  lettersInSight,
  openBox,
  pagesSoFar,
  recordEvents,
  textInSight,
  withoutSpaces,
} from '../support/dialogs.js';
import { expect, expectProblems, test } from '../support/fixtures.js';

const english = 'The ferry leaves at dawn, and whoever misses it must walk the long way around the lake. '.repeat(3);
const samples = {
  English: ['lang="en"', english],
  'German compounds': [
    'lang="de"',
    'Die Donaudampfschifffahrt braucht eine Haftpflichtversicherung für Kapitäne. '.repeat(3),
  ],
  'soft hyphens': ['lang="de"', 'Do\u00adnau\u00addampf\u00adschiff\u00adfahrt'.repeat(12)],
  Japanese: ['lang="ja"', '渡し船は夜明けに出ます。乗り遅れた人は、湖をぐるっと歩くしかありません。'.repeat(4)],
  Chinese: ['lang="zh"', '渡船在黎明出发，错过的人只好绕着湖走很远的路。'.repeat(6)],
  Thai: ['lang="th"', 'เรือข้ามฟากออกตอนรุ่งเช้าใครที่มาไม่ทันต้องเดินอ้อมทะเลสาบ'.repeat(5)],
  Arabic: ['lang="ar" dir="rtl"', 'تغادر العبارة عند الفجر ومن يتأخر عنها يمشي حول البحيرة 25 km كاملة. '.repeat(4)],
  'joined emoji': ['', '👩🏽‍🌾👨‍👩‍👧‍👦🇯🇵🏳️‍🌈'.repeat(25)],
  'a word wider than the box': ['', `Look: ${'abcdefghij'.repeat(25)} there.`],
  'mixed sizes': ['', `${english}<b style="font-size: 1.7em">Mind the gap</b> x<sup>2</sup><br><br>${english}`],
  'a scaled box': ['style="scale: 0.6"', english],
};

test.use({ viewport: { width: 340, height: 600 } });
test.beforeEach(({ page }) => recordEvents(page));

/** Presses through a dialog whose pages appear at once, and returns the letters seen on each. */
async function readAll(page) {
  const pages = [];
  await expectPhase(page, 'waiting');
  while (await openBox(page).count()) {
    pages.push(await page.evaluate(lettersInSight));
    await page.keyboard.press('Enter');
  }
  return pages;
}

/** Opens the dialog `a` with the clock stopped. */
async function openStopped({ page, open }, markup, text) {
  await page.clock.install();
  await open(markup);
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.evaluate((text) => void Cabinet.dialogs.open('a', { text }), text);
}

for (const [name, [attributes, markup]] of Object.entries(samples)) {
  test(`the pages of ${name} fit and add up to the text`, async ({ page, open }) => {
    await open(`<div x-dialog.open="a" data-speed="0" ${attributes} hidden><p>${markup}</p></div>`);
    const pages = await readAll(page);
    const seen = pages.map((letters) => withoutSpaces(letters.map(({ segment }) => segment).join('')));
    expect(pages.length).toBeGreaterThan(1);
    expect(pages.flat().filter(({ fits }) => !fits)).toEqual([]);
    expect(seen.join('')).toBe(withoutSpaces(markup.replace(/<.*?>/g, '')));
    expect((await pagesSoFar(page)).map(withoutSpaces)).toEqual(seen);
  });

  test(`${name} is typed by whole graphemes that never move`, async ({ page, open }) => {
    await openStopped({ page, open }, `<div x-dialog="a" data-speed="20" ${attributes} hidden><p>${markup}</p></div>`);
    const moments = [];
    for (let step = 0; step < 5; step++) {
      await page.clock.runFor(310);
      moments.push(await page.evaluate(lettersInSight));
    }
    await page.keyboard.press('Enter');
    const whole = await page.evaluate(lettersInSight);
    expect(moments[0].length).toBeGreaterThan(0);
    expect(moments[4].length).toBeGreaterThan(moments[0].length);
    for (const letters of moments) expect(letters).toEqual(whole.slice(0, letters.length));
  });
}

test('a page has data-lines lines and ends between words', async ({ page, open }) => {
  await open(`<div x-dialog.open="a" data-speed="0" data-lines="2" hidden><p>${english}</p></div>`);
  const pages = await readAll(page);
  for (const letters of pages.slice(0, -1)) expect(new Set(letters.map(({ top }) => top)).size).toBe(2);
  expect((await pagesSoFar(page)).join(' ')).toBe(english.trim());
});

test('an emoji of many code points takes one step', async ({ page, open }) => {
  await openStopped({ page, open }, '<div x-dialog="a" data-speed="1" hidden><p>👨‍👩‍👧‍👦👩🏽‍🌾!</p></div>');
  await page.clock.runFor(2500);
  expect(await textInSight(page)).toBe('👨‍👩‍👧‍👦👩🏽‍🌾');
});

/** Opens a dialog whose font is still on its way, and returns the function that lets it arrive. */
async function openWithLateFont({ page, open, site, problems }) {
  let request;
  site.route('/late.ttf', (_, response) => (request = response));
  // After the empty download the next source is used: an installed font, made much wider than the fallback.
  await openStopped(
    { page, open },
    `<style>@font-face { font-family: Late; font-display: swap; size-adjust: 125%;
      src: url(/late.ttf), local('Liberation Mono'), local('DejaVu Sans Mono'), local('Menlo'), local('Courier New') }</style>
    <div x-dialog="a" data-speed="0" style="font-family: Late" hidden><p>${english}</p></div>`,
  );
  await expect.poll(() => !!request).toBe(true);
  return async () => {
    request.writeHead(204).end();
    await page.evaluate(() => document.fonts.ready.then(() => {}));
    await expectProblems(problems, /Failed to decode downloaded font/);
    await page.clock.resume();
  };
}

test('typing waits for a web font, and pages are measured in it', async ({ page, open, site, problems }) => {
  const arrive = await openWithLateFont({ page, open, site, problems });
  await page.clock.runFor(1000);
  expect(await textInSight(page)).toBe('');
  await arrive();
  const pages = await readAll(page);
  expect(pages.flat().filter(({ fits }) => !fits)).toEqual([]);
  expect((await pagesSoFar(page)).join(' ')).toBe(english.trim());
});

test('a font that comes after the wait loses no text', async ({ page, open, site, problems }) => {
  const arrive = await openWithLateFont({ page, open, site, problems });
  await page.clock.runFor(3100);
  const inFallback = await textInSight(page);
  expect(inFallback).toMatch(/^Theferry/);
  await arrive();
  await expect.poll(() => textInSight(page)).not.toBe(inFallback);
  const letters = (await readAll(page)).flat();
  expect(letters.map(({ segment }) => segment).join('')).toBe(withoutSpaces(english));
});

test('resizing keeps the reader’s place', async ({ page, open }) => {
  const words = Array.from({ length: 200 }, (_, index) => `w${index}.`).join(' ');
  await open(`<div x-dialog.open="a" data-speed="0" hidden><p>${words}</p></div>`);
  await expectPhase(page, 'waiting');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Enter');
  const before = await textInSight(page);
  await page.setViewportSize({ width: 700, height: 600 });
  await expect.poll(() => textInSight(page)).toContain(before);
  await page.setViewportSize({ width: 340, height: 600 });
  await expect.poll(() => textInSight(page)).toBe(before);
});

test('a binding stays live in the author’s own element, and longer text gets more pages', async ({ page, open }) => {
  await open(`<div x-data="{ name: 'Blue' }" @rename.window="name = $event.detail">
    <div x-dialog.open="a" data-speed="0" hidden><p>Hello <b x-text="name"></b>!</p></div></div>`);
  await expect.poll(() => pagesSoFar(page)).toEqual(['Hello Blue!']);
  await page.evaluate((detail) => dispatchEvent(new CustomEvent('rename', { detail })), english);
  await expect(page.locator('p > b')).toHaveText(english);
  const letters = (await readAll(page)).flat();
  expect(letters.map(({ segment }) => segment).join('')).toBe(withoutSpaces(`Hello ${english}!`));
});

for (const { name, markup = '', text } of [
  { name: 'markup', markup: '<p>ab<span data-pause="2000"></span>c<span data-speed="1">de</span></p>' },
  { name: 'commands', text: [['ab', { command: 'pause', ms: 2000 }, 'c', { command: 'speed', value: 1 }, 'de']] },
]) {
  test(`pauses and speeds in ${name} pace the typing`, async ({ page, open }) => {
    await openStopped({ page, open }, `<div x-dialog="a" data-speed="100" hidden>${markup}</div>`, text);
    await page.clock.runFor(1900);
    expect(await textInSight(page)).toBe('ab');
    await page.clock.runFor(600);
    expect(await textInSight(page)).toBe('abc');
    await page.clock.runFor(3000);
    expect(await textInSight(page)).toBe('abcde');
  });
}

test('align, offset and float place the text', async ({ page, open }) => {
  await open('<div x-dialog="a" data-speed="0" hidden></div>');
  const text = [
    ['a', { command: 'offset', x: 50, y: 10 }, 'b', { command: 'float', text: '12 G', x: 200, y: 4 }],
    [{ command: 'align', value: 'right' }, 'c'],
  ];
  await page.evaluate((text) => void Cabinet.dialogs.open('a', { text }), text);
  const [a, b] = await page.evaluate(lettersInSight);
  expect(b.left - a.left).toBeGreaterThanOrEqual(50);
  expect(b.top - a.top).toBeCloseTo(27.2 + 10, 0);
  expect((await page.getByText('12 G').boundingBox()).x).toBe((await openBox(page).boundingBox()).x + 201);
  await page.keyboard.press('Enter');
  expect((await page.evaluate(lettersInSight))[0].left).toBeGreaterThan(280);
  await expect(page.getByText('12 G')).toHaveCount(0);
});

test('with reduced motion a page appears at once', async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await open('<div x-dialog.open="a" data-speed="0.01" hidden><p>Hello</p></div>');
  await expectPhase(page, 'waiting');
  expect(await textInSight(page)).toBe('Hello');
});

test('a million characters are laid out a part at a time', async ({ page, open }) => {
  await open('');
  await page.evaluate(() => void Cabinet.dialogs.open('a', { text: 'word '.repeat(200_000) }));
  expect((await page.locator('.cabinet-page').textContent()).length).toBeLessThanOrEqual(10_001);
});
