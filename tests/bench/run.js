// `npm run bench [-- pattern]`: ours beside the peers, in one Chromium run.
import { cpus } from 'node:os';
import { chromium } from '@playwright/test';
import playwrightConfig from '../../playwright.config.js';
import { breakDownPlugin, measureSizes } from '../../scripts/sizes.js';
import { html, startSite } from '../support/site.js';
import { measureFrames, measureLayoutShift } from './frames.js';
import { measureLoad } from './load.js';
import { buildPeers } from './peers.js';

const rounds = Number(process.env.ROUNDS ?? 7);
const filter = new RegExp(process.argv[2] ?? '', 'i');

const races = [
  { name: 'count', size: 10_000, unit: 'increments in one task' },
  { name: 'script', size: 100_000, unit: 'reads and writes of a plain item from JavaScript' },
  { name: 'edit', size: 1000, unit: 'rows, 300 edits of one field' },
  { name: 'menu', size: 200, unit: 'mixed controls' },
  { name: 'start', size: 200, unit: 'saved, bound values' },
  { name: 'change', size: 1000, unit: 'bound items, one changed 1,000 times' },
  { name: 'dialog', size: 10_000, unit: 'characters, opened and ten pages turned' },
];

const site = await startSite();
const browser = await chromium.launch(playwrightConfig.use.launchOptions);
site.route('/peers.js', await buildPeers());
const scripts = `<script src="/peers.js"></script><script src="/dist/cabinet.min.js"></script>`;
// Isolation gives performance.now() its full precision.
const isolated = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
const address = site.route('/', html('', { scripts }), isolated);

try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}, medians of ${rounds}\n`);
  for (const race of races) if (filter.test(race.name)) await runRace(race);
  if (filter.test('load')) console.table(await measureLoad(browser, site, rounds));
  if (filter.test('frames')) console.table(await measureFrames(browser, site, rounds));
  if (filter.test('shift')) console.table(await measureLayoutShift(browser, site));
  if (filter.test('sizes')) for (const measure of [measureSizes, breakDownPlugin]) console.table(await measure());
} finally {
  await browser.close();
  site.close();
}

/** A new profile for each sample, so that no entrant meets another's storage or its late events. */
async function inNewPage(use) {
  const page = await browser.newPage();
  await page.goto(address);
  return use(page).finally(() => page.close());
}

function sample(race, entrant, size) {
  return inNewPage(async (page) => {
    const devtools = await page.context().newCDPSession(page);
    const heap = async () => {
      await devtools.send('HeapProfiler.collectGarbage');
      return (await devtools.send('Runtime.getHeapUsage')).usedSize;
    };
    const before = await heap();
    const ms = await page.evaluate(
      async (args) => (await import('/tests/bench/races.js')).run(...args),
      [race, entrant, size],
    );
    return { ms, kb: ((await heap()) - before) / 1024 };
  });
}

async function runRace({ name, size, unit }) {
  const entrants = await inNewPage((page) =>
    page.evaluate(async (race) => Object.keys((await import('/tests/bench/races.js')).races[race]), name),
  );
  // Entrants take turns, so that a slow moment of the machine hits them all.
  const samples = Object.fromEntries(entrants.map((entrant) => [entrant, { 1: [], 10: [] }]));
  for (let round = 0; round < rounds; round++) {
    for (const entrant of entrants) {
      samples[entrant][1].push(await sample(name, entrant, size));
      if (entrant.startsWith('cabinet') && round < 3) samples[entrant][10].push(await sample(name, entrant, size * 10));
    }
  }

  const middle = (entrant, scale, field) => median(samples[entrant][scale].map((taken) => taken[field]));
  const peers = entrants.filter((entrant) => !/^(cabinet|floor)/.test(entrant));
  const best = Math.min(...peers.map((peer) => middle(peer, 1, 'ms')));
  const rows = entrants.map((entrant) => {
    const ms = middle(entrant, 1, 'ms');
    const growth = (field) => round1(middle(entrant, 10, field) / middle(entrant, 1, field));
    const ours = entrant.startsWith('cabinet') && { 'time at 10×': growth('ms'), 'heap at 10×': growth('kb') };
    return [
      entrant,
      { ms: round1(ms), ...(best < Infinity && { 'best peer ÷ this': +(best / ms).toFixed(2) }), ...ours },
    ];
  });
  console.log(`${name}: ${size.toLocaleString('en')} ${unit}`);
  console.table(Object.fromEntries(rows));
}

function median(numbers) {
  return numbers.toSorted((first, second) => first - second)[numbers.length >> 1];
}

function round1(number) {
  return +number.toFixed(1);
}
