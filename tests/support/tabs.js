/** The all-in-one tag with `data-*` attributes. */
export const scriptWith = (attributes) => `<script defer src="/dist/cabinet.alpine.min.js" ${attributes}></script>`;

export async function openTabs(context, address, count) {
  const tabs = [];
  while (tabs.length < count) {
    const tab = await context.newPage();
    await tab.goto(address);
    await tab.evaluate(() => Cabinet.ready);
    tabs.push(tab);
  }
  return tabs;
}

export const itemsOf = (page) => page.evaluate(() => Cabinet.ready.then(() => Cabinet.items.exportItems()));

export const localStorageOf = (page) =>
  page.evaluate(() => Cabinet.flush().then(() => Object.fromEntries(Object.entries(localStorage))));
