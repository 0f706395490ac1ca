export const valueOf = (page, key) => page.evaluate((name) => Cabinet.items.exportItems()[name], key);

export const messageOf = (page, selector) => page.locator(selector).evaluate((el) => el.validationMessage);

/** Runs code that may use `$items`, and waits until the page has followed. */
export const run = (page, code) =>
  page.evaluate(`{ const $items = Cabinet.items; ${code}; Alpine.nextTick().then(() => Alpine.nextTick()) }`);

/** What the first form would send, as lists by name. */
export const sentBy = (page) =>
  page.evaluate(() => {
    const data = new FormData(document.forms[0]);
    return Object.fromEntries([...data.keys()].map((name) => [name, data.getAll(name)]));
  });
