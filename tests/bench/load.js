import { library, script } from '../support/arcade.js';
import { html } from '../support/site.js';

const fields = ['name', 'email', 'town', 'size', 'note'];
const alpine = library('alpinejs/dist/cdn.min.js');
const ours = `<form>${fields.map((name) => `<input x-item="${name}">`).join('')}</form>`;
const theirs = `<form x-data="{ ${fields.map((name) => `${name}: $persist('')`).join()} }">
  ${fields.map((name) => `<input x-model="${name}">`).join('')}</form>`;

const peer = 'Alpine with $persist';
const withPersist = library('@alpinejs/persist/dist/cdn.min.js') + alpine;
// What any plugin must do whose attributes work without `x-data`.
const readHtml = `<script>document.addEventListener('alpine:init', () => document.documentElement.outerHTML)</script>`;
const entrants = {
  [peer]: [theirs, withPersist],
  'floor, the same and one reading of the HTML': [theirs, readHtml + withPersist],
  'the items part and Alpine': [ours, script('/dist/parts/items.js', 'type="module"') + alpine],
  'cabinet.alpine.min.js': [ours, script('/dist/cabinet.alpine.min.js')],
};

// Five elements, as in a server-rendered list.
const row = (index) =>
  `<li class="row" id="row-${index}"><a href="/posts/${index}">Post ${index}</a><p class="summary">A few <b>words</b> on it.</p><time>Today</time></li>`;

/** The main thread's script time, compiling included, while a page with five saved fields loads. */
export async function measureLoad(browser, site, rounds) {
  const rows = {};
  for (const size of [2000, 20_000]) {
    const list = `<ul>${Array.from({ length: size / 5 }, (_, index) => row(index)).join('')}</ul>`;
    const samples = Object.fromEntries(Object.keys(entrants).map((name) => [name, []]));
    for (let round = 0; round < rounds; round++) {
      for (const [name, [form, scripts]] of Object.entries(entrants)) {
        samples[name].push(await load(browser, site.route('/load', html(form + list, { scripts }))));
      }
    }
    const median = (name) => samples[name].toSorted((first, second) => first - second)[rounds >> 1];
    for (const name of Object.keys(entrants)) {
      rows[`${size} elements: ${name}`] = {
        ms: +median(name).toFixed(1),
        'this ÷ peer': +(median(name) / median(peer)).toFixed(2),
      };
    }
  }
  return rows;
}

async function load(browser, address) {
  const saved = fields.flatMap((name) =>
    ['cabinet_', '_x_'].map((prefix) => ({ name: prefix + name, value: '"saved"' })),
  );
  const storageState = { cookies: [], origins: [{ origin: new URL(address).origin, localStorage: saved }] };
  const page = await browser.newPage({ storageState });
  const devtools = await page.context().newCDPSession(page);
  // The thread's own clock leaves out the time in which other programs had the processor.
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  await page.goto(address);
  await new Promise((resolve) => setTimeout(resolve, 100));
  const { metrics } = await devtools.send('Performance.getMetrics');
  const values = await page.evaluate(() => [...document.querySelectorAll('input')].map(({ value }) => value));
  await page.close();
  if (values.some((value) => value !== 'saved')) throw new Error('The page did not show its saved values.');
  const counted = metrics.filter(({ name }) => name === 'ScriptDuration' || name === 'V8CompileDuration');
  return counted.reduce((sum, { value }) => sum + value * 1000, 0);
}
