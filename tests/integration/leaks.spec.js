import { arcade, expectArcadeWorks, library } from '../support/arcade.js';
import { expect, test } from '../support/fixtures.js';
import { allInOne } from '../support/site.js';

test('1,000 swaps and morphs leave no listeners, observers, effects or nodes behind', async ({ page, open }) => {
  test.setTimeout(300_000);
  const scripts = allInOne + library('htmx2/dist/htmx.js') + library('@alpinejs/morph/dist/cdn.js');
  await page.addInitScript(watchObservers);
  await open(`<div id="slot">${arcade}</div>`, { scripts, rootAttributes: 'lang="en" x-prefs="hero"' });
  const devtools = await page.context().newCDPSession(page);
  await page.evaluate(watchEffects);

  const census = async () => {
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 200))));
    await devtools.send('HeapProfiler.collectGarbage');
    const { nodes, jsEventListeners } = await devtools.send('Memory.getDOMCounters');
    const counts = { nodes, listeners: jsEventListeners };
    for (const kind of ['MediaQueryList', 'Map', 'Set']) {
      counts[kind] = await countInstances(devtools, kind);
    }
    for (const list of ['effects', 'observers']) {
      counts[list] = await page.evaluate((name) => window[name].filter((held) => held.deref()).length, list);
    }
    return counts;
  };

  await page.evaluate(churn, [arcade, 20]);
  const before = await census();
  expect(before.effects).toBeGreaterThan(5);
  expect(before.observers).toBeGreaterThan(5);
  await page.evaluate(churn, [arcade, 1000]);
  const growth = async () => Object.entries(await census()).filter(([kind, count]) => count > before[kind]);
  await expect.poll(growth, { message: JSON.stringify(before), timeout: 20_000 }).toEqual([]);
  await page.evaluate(churn, [arcade, 1]);
  await page.keyboard.press('Escape');
  await expectArcadeWorks(page);
});

/** Runs in the page. Every fifth change is a morph, and some find a menu or a dialog open. */
async function churn([markup, rounds]) {
  const task = () => scheduler.yield();
  for (let round = 1; round <= rounds; round++) {
    if (round % 5 === 4) Alpine.morph(document.querySelector('#arcade'), markup);
    else htmx.swap('#slot', markup, { swapStyle: 'innerHTML', settleDelay: 0 });
    await task();
    if (round % 10 === 3) void Cabinet.dialogs.open('keeper');
    else if (round % 10 === 7) document.querySelector('#player details').open = true;
    await task();
  }
}

/** Runs in the page. An effect that was not released stays in reach of the item that it read. */
function watchEffects() {
  window.effects = [];
  const { effect } = Alpine;
  Object.defineProperty(Alpine, 'effect', {
    value(callback) {
      effects.push(new WeakRef(callback));
      return effect(callback);
    },
  });
}

/** Runs in the page. A search of the heap can miss a running observer that no script holds. */
function watchObservers() {
  window.observers = [];
  const construct = (Observer, callbacks) => {
    const observer = new Observer(...callbacks);
    observers.push(new WeakRef(observer));
    return observer;
  };
  for (const kind of ['MutationObserver', 'ResizeObserver']) window[kind] = new Proxy(window[kind], { construct });
}

async function countInstances(devtools, kind) {
  const objectGroup = 'census';
  const { result: prototype } = await devtools.send('Runtime.evaluate', {
    expression: `${kind}.prototype`,
    objectGroup,
  });
  const { objects } = await devtools.send('Runtime.queryObjects', {
    prototypeObjectId: prototype.objectId,
    objectGroup,
  });
  await devtools.send('Runtime.releaseObjectGroup', { objectGroup });
  return Number(objects.description.match(/\d+/)[0]);
}
