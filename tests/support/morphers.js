import { library, plugin } from './arcade.js';
import { test as base } from './fixtures.js';
import { component, livewire, serveLivewire } from './livewire.js';
import { allInOne, html } from './site.js';

export const htmxTag = (name) => library(`${name}/dist/htmx.js`);
export const turbo = library('@hotwired/turbo/dist/turbo.es2017-umd.js');

/** Does `action`, and waits for the event with which the library says that it has finished. */
export async function until(page, type, action) {
  const waiting = await page.evaluateHandle(
    (name) => ({ done: new Promise((resolve) => document.addEventListener(name, () => resolve(), { once: true })) }),
    type,
  );
  await action();
  await waiting.evaluate(({ done }) => done);
}

const htmxMorph = (settled, swap) => (page) =>
  until(page, settled, () =>
    page.evaluate((style) => htmx.ajax('GET', '/fragment', { source: '#part', target: '#part', swap: style }), swap),
  );

export const morphers = {
  'Alpine.morph': {
    scripts: allInOne + library('@alpinejs/morph/dist/cdn.js'),
    run: (page) =>
      page.evaluate(async () => {
        Alpine.morph(document.querySelector('#part'), await (await fetch('/fragment')).text());
      }),
  },
  Livewire: {
    scripts: plugin(),
    wrap: component,
    end: livewire,
    run: (page) => page.evaluate(() => Livewire.first().call('act')),
  },
  Turbo: {
    scripts: `${allInOne}<meta name="turbo-refresh-method" content="morph">
      <meta name="turbo-refresh-scroll" content="preserve">${turbo}`,
    run: (page) => until(page, 'turbo:load', () => page.evaluate(() => Turbo.visit('/', { action: 'replace' }))),
  },
  'htmx 2 with Idiomorph': {
    scripts: allInOne + htmxTag('htmx2') + library('idiomorph/dist/idiomorph-ext.js'),
    wrap: (markup) => `<div id="part" hx-ext="morph">${markup}</div>`,
    run: htmxMorph('htmx:afterSettle', 'morph'),
  },
  'htmx 4': { scripts: allInOne + htmxTag('htmx4'), run: htmxMorph('htmx:after:settle', 'outerMorph') },
  'htmx 4 with its extension for Alpine': {
    scripts: allInOne + htmxTag('htmx4') + library('htmx4/dist/ext/hx-alpine-compat.js'),
    run: htmxMorph('htmx:after:swap', 'outerMorph'),
  },
};

export const frames = (page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));

/**
 * Declares tests once for each library. They get `start(markup)`, which loads a page and returns `morph(markup)`.
 * That morphs the page to new markup, or to the same again. `around` puts more of the page around the part that morphs.
 */
export function forEachMorpher(declare) {
  for (const [name, morpher] of Object.entries(morphers)) {
    const { scripts, run, end = '', wrap = (markup) => `<div id="part">${markup}</div>` } = morpher;
    const test = base.extend({
      start: ({ page, site }, use) =>
        use(async (first, { around = (part) => part, head } = {}) => {
          const serve = (markup) => {
            serveLivewire(site, markup);
            site.route('/fragment', wrap(markup));
            return site.route('/', html(around(wrap(markup)) + end, { scripts, head }));
          };
          await page.goto(serve(first));
          await frames(page);
          return async (next) => {
            if (next !== undefined) serve(next);
            await run(page);
            await frames(page);
          };
        }),
    });
    test.describe(name, () => declare(test, name));
  }
}
