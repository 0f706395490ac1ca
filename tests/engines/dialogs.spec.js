import { expect, test } from '@playwright/test';
import { ruby, rubyInSight } from '../support/dialogs.js';
import { html, startSite } from '../support/site.js';
import { startFirefox } from './firefox.js';
import { startWebKit } from './webkit.js';

const talk = `<button id="talk" @click="$dialogs.open('tale').then((value) => (document.title = value))">Talk</button>`;
const tale = (text) => `<div x-dialog="tale" data-speed="0" style="max-width: 320px" hidden>
  <p data-speaker="Ferryman">${text}</p><menu><button>Stay</button><button id="go">Go</button></menu></div>`;

/** Runs in the page: whether the speaker, the text and each choice would be hit at their centres. */
const hits = () =>
  [...document.querySelectorAll('.cabinet-speaker, .cabinet-page, .cabinet-choices button')].map((el) => {
    const { x, y, width, height } = el.getBoundingClientRect();
    return el.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });

for (const [engine, start] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  test.describe(engine, () => {
    // In one worker, so that the browser starts once.
    test.describe.configure({ mode: 'default' });
    let tab;
    let site;
    test.beforeAll(async () => {
      tab = await start();
      site = await startSite();
    });
    test.afterAll(() => {
      site?.close();
      return tab?.close();
    });

    const see = (code) => expect.poll(() => tab.evaluate(code));
    const phase = () => document.querySelector('.cabinet-dialog').dataset.phase;
    const talkIn = async (body) => {
      await tab.renew?.();
      await tab.goto(site.route('/', html(`<body x-data>${body}</body>`)));
      await tab.click('#talk');
    };

    test('ruby readings stay whole and with their lines', async () => {
      await talkIn(talk + tale(ruby.repeat(9)));
      await see(phase).toBe('waiting');
      const pages = [await tab.evaluate(rubyInSight)];
      while ((await tab.evaluate(phase)) === 'waiting') {
        await tab.press('Enter');
        pages.push(await tab.evaluate(rubyInSight));
      }
      const sightings = pages[0].map((_, index) => pages.map((shown) => shown[index]).filter(Boolean));
      expect(sightings).toEqual(Array(27).fill([3]));
    });

    for (const [name, body] of Object.entries({
      'in a display that is too low': `${talk}<div style="overflow: hidden; rotate: 0deg">
        <main x-display="{ height: 60 }"><div x-display:content></div>${tale('Coming?')}</main></div>`,
      'opened from a modal': `<dialog x-init="$el.showModal()">${talk}</dialog>${tale('Coming?')}`,
    })) {
      test(`a dialog ${name} is reached by pointer and by key`, async () => {
        await talkIn(body);
        await see(hits).toEqual([true, true, true, true]);
        await tab.press('ArrowDown');
        await tab.press('Enter');
        await see(() => document.title).toBe('Go');
      });
    }
  });
}
