import { expect } from './fixtures.js';

export const openBox = (page) => page.locator('.cabinet-dialog:visible');

export const expectPhase = (page, phase) => expect(openBox(page)).toHaveAttribute('data-phase', phase);

/** Collects the dialog events in `window.events`, as `[type, detail]`. Call it before the page loads. */
export function recordEvents(page) {
  return page.addInitScript(() => {
    window.events = [];
    for (const type of ['open', 'page', 'finish', 'choice', 'close']) {
      addEventListener(`dialog:${type}`, ({ detail }) => window.events.push([type, detail]));
    }
  });
}

export const pagesSoFar = (page) =>
  page.evaluate(() => window.events.filter(([type]) => type === 'page').map(([, { text }]) => text));

/** Runs in the page: each grapheme whose middle is painted, with its place and whether it fits in the box. */
export function lettersInSight() {
  const paragraph = document.querySelector('.cabinet-page');
  const frame = paragraph.getBoundingClientRect();
  const walker = document.createTreeWalker(paragraph, NodeFilter.SHOW_TEXT);
  const range = new Range();
  const letters = [];
  while (walker.nextNode()) {
    for (const { segment, index } of new Intl.Segmenter().segment(walker.currentNode.data)) {
      range.setStart(walker.currentNode, index);
      range.setEnd(walker.currentNode, index + segment.length);
      const { left, right, top, bottom } = [...range.getClientRects()].findLast(({ width }) => width) ?? {};
      if (/^[\s\u00ad]/.test(segment) || !(right > left)) continue;
      // Hit testing follows both the scrolling and the clip.
      if (!paragraph.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2))) continue;
      const fits = left >= frame.left && right <= frame.right && top >= frame.top - 2 && bottom <= frame.bottom + 2;
      letters.push({ segment, left, top, fits });
    }
  }
  return letters;
}

export const textInSight = async (page) => (await page.evaluate(lettersInSight)).map(({ segment }) => segment).join('');

export const withoutSpaces = (text) => text.replace(/[\s\u00ad]/g, '');

/** Whether a press at the centre of an element would reach it. */
export const isHit = (locator) =>
  locator.evaluate((el) => {
    const { x, y, width, height } = el.getBoundingClientRect();
    return el.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });

/** Lets the time pass in which choices ignore presses, on a page whose clock is the test's. */
export const outwaitGuard = (page) => page.clock.fastForward(301);

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

export const ruby =
  '<ruby>渡<rt>わた</rt></ruby>し<ruby>船<rt>ぶね</rt></ruby>はあさはやくに<ruby>出発<rt>しゅっぱつ</rt></ruby>します。';

/** Runs in the page: for each ruby, how many of its letters' middle, its reading's top and its reading's bottom show. */
export function rubyInSight() {
  const paragraph = document.querySelector('.cabinet-page');
  return [...paragraph.querySelectorAll('ruby')].map((ruby) => {
    const [base, reading] = [ruby, ruby.lastChild].map((el) => el.getBoundingClientRect());
    const heights = [base.top + base.height / 2, reading.top + 1.5, reading.bottom - 1.5];
    return heights.filter((y) => paragraph.contains(document.elementFromPoint(base.x + base.width / 2, y))).length;
  });
}
