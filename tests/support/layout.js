import { expect } from '@playwright/test';

export const frames = (page, count = 6) =>
  page.evaluate(async (left) => {
    while (left--) await new Promise(requestAnimationFrame);
  }, count);

/** Whether an element has a scrollbar, or has more inside it than fits. */
export const overflows = (page, selector = 'html') =>
  page.locator(selector).evaluate((el) => el.scrollHeight > el.clientHeight || el.scrollWidth > el.clientWidth);

/** Expects each element under its own centre, after such scrolling as a user can do: none in `overflow: hidden`. */
export async function expectHit(locator) {
  const findMisses = (elements) => {
    const hidden = [...document.querySelectorAll('body *')].filter(
      (box) => getComputedStyle(box).overflowY === 'hidden',
    );
    const scrolled = hidden.map((box) => box.scrollTop);
    const misses = elements.flatMap((el) => {
      el.scrollIntoView({ block: 'nearest', inline: 'nearest' });
      hidden.forEach((box, index) => (box.scrollTop = scrolled[index]));
      const { x, y, width, height } = el.getBoundingClientRect();
      const hit = document.elementFromPoint(x + width / 2, y + height / 2);
      return el.contains(hit) ? [] : `${hit?.cloneNode().outerHTML} in place of ${el.outerHTML}`;
    });
    return elements.length ? misses : ['no such element'];
  };
  await expect.poll(() => locator.evaluateAll(findMisses)).toEqual([]);
}

// How each feature that one of our oldest browsers lacks is taken away: its name is spoilt in our files, or it is deleted.
const removals = {
  '::details-content': { rename: 'details-content' },
  'light-dark()': { rename: 'light-dark' },
  popover: {
    remove: () =>
      ['showPopover', 'hidePopover', 'togglePopover', 'popover'].map((name) => delete HTMLElement.prototype[name]),
  },
  currentCSSZoom: { remove: () => delete Element.prototype.currentCSSZoom },
  requestFullscreen: { remove: () => delete Element.prototype.requestFullscreen },
  cookieStore: { remove: () => delete window.cookieStore },
  scripting: { rename: '(scripting' },
};

export async function takeAway(page, ...features) {
  const names = features.flatMap((feature) => removals[feature].rename ?? []);
  for (const feature of features) {
    if (removals[feature].remove) await page.addInitScript(removals[feature].remove);
  }
  await page.route('**/dist/**', async (route) => {
    const response = await route.fetch();
    const body = names.reduce((text, name) => text.replaceAll(name, `${name}-unknown`), await response.text());
    await route.fulfill({ response, body });
  });
}
