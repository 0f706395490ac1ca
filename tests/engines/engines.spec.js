import { expect, test } from '@playwright/test';
import { arcade } from '../support/arcade.js';
import { html, startSite } from '../support/site.js';
import { startFirefox } from './firefox.js';
import { startWebKit } from './webkit.js';

// Neither driver is asked for the console, so the page keeps its own list. It lasts across the tab's pages.
const recorder = `<script>
  const record = (...parts) => (window.name += parts.join(' ') + '\\n');
  console.error = console.warn = record;
  addEventListener('error', ({ message }) => record(message));
  addEventListener('unhandledrejection', ({ reason }) => record(reason));
</script>`;

for (const [engine, start] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  test.describe(engine, () => {
    // In one worker, so that the browser starts once.
    test.describe.configure({ mode: 'default' });
    let tab;
    let site;
    test.beforeAll(async () => (tab = await start()));
    test.afterAll(() => tab?.close());
    test.beforeEach(async () => {
      site = await startSite();
      await tab.renew?.();
    });
    test.afterEach(async () => {
      site.close();
      expect(await tab.evaluate(() => [window.name, (window.name = '')][0])).toBe('');
    });

    const see = (code, ...args) => expect.poll(() => tab.evaluate(code, ...args));
    const seeText = (selector) => see((query) => document.querySelector(query)?.textContent, selector);
    const route = (path, body, driver = 'local') => {
      const scripts = `<script defer src="/dist/cabinet.alpine.min.js" data-driver="${driver}"></script>`;
      return site.route(path, html(body, { head: recorder, scripts }));
    };
    const resize = async (width, height) => {
      await tab.resize(width, height);
      await see(() => innerWidth).toBe(width);
    };
    const press = async (keys) => {
      for (const key of keys.split(' ')) await tab.press(key);
    };

    test('a display fills the window above its bar as the window changes, without a scrollbar', async () => {
      await tab.goto(route('/', arcade));
      for (const [width, height] of [
        [1100, 800],
        [500, 420],
      ]) {
        await resize(width, height);
        await see(() => {
          const box = (selector) => document.querySelector(selector).getBoundingClientRect();
          const { scrollWidth, clientWidth, scrollHeight, clientHeight } = document.documentElement;
          const [canvas, bar] = [box('canvas'), box('.cabinet-bar > *')];
          return {
            overflow: [scrollWidth - clientWidth, scrollHeight - clientHeight],
            width: canvas.width,
            buffer: board.width / devicePixelRatio,
            meetsBar: Math.abs(canvas.bottom - bar.top) < 1,
            reachesMargin: Math.abs(innerHeight - bar.bottom - 8) < 2,
            titleIsInBar: box('summary').top >= bar.top && box('summary').bottom <= bar.bottom,
          };
        }).toEqual({
          overflow: [0, 0],
          width: width - 16,
          buffer: width - 16,
          meetsBar: true,
          reachesMargin: true,
          titleIsInBar: true,
        });
      }
    });

    test('a display keeps its aspect', async () => {
      await resize(900, 700);
      const body = `<main x-display="{ aspect: '2/1', width: 600 }"><canvas x-display:content></canvas></main>`;
      await tab.goto(route('/', body));
      await see(() => ['offsetWidth', 'offsetHeight'].map((side) => document.querySelector('canvas')[side])).toEqual([
        600, 300,
      ]);
    });

    test('menus open inside the window, work by mouse and keyboard, and keep their values', async () => {
      await resize(500, 420);
      const address = route('/', arcade);
      await tab.goto(address);
      await see(() => board.width).toBe(484);
      const shownOverBoard = (selector) => {
        const control = document.querySelector(selector);
        const { x, y, width, height, bottom } = control.getBoundingClientRect();
        const isOnTop = document.elementFromPoint(x + width / 2, y + height / 2) === control;
        return isOnTop && x >= 0 && x + width <= innerWidth && bottom <= board.getBoundingClientRect().bottom;
      };

      await tab.click('#sound summary');
      await see(shownOverBoard, '#volume').toBe(true);
      await tab.click('#mute');
      await press('Tab ArrowRight Escape');
      await see(() => [sound.open, document.activeElement.textContent]).toEqual([false, 'Sound']);
      await press('ArrowRight Enter');
      await see(shownOverBoard, '#player input').toBe(true);
      await press('Tab R e x');
      await tab.click('#mods summary');
      await see(shownOverBoard, '#mods input').toBe(true);
      await see(() => document.querySelectorAll('details[open]').length).toBe(1);
      await tab.click('#mods input');

      await tab.goto(address);
      await see(() => [mute.checked, volume.value, Cabinet.items.hero, bonus.checkVisibility()]).toEqual([
        true,
        '81',
        'Rex',
        true,
      ]);
    });

    test('a display fits a card that clips, and its open menu shows whole and outlasts a morph', async () => {
      await resize(900, 700);
      const card = `<div id="card" x-data style="margin-top: 200px; height: 120px; overflow: hidden; transform: translateX(0)">
        <main x-display><canvas x-display:content.buffer></canvas><details x-menu><summary>Sound</summary>
        ${'<label>Mute <input type="checkbox"></label>'.repeat(4)}</details><button>Pause</button></main></div>`;
      await tab.goto(route('/', `${card}<script defer src="/node_modules/@alpinejs/morph/dist/cdn.js"></script>`));
      await see(() => document.querySelector('main').offsetHeight).toBe(120);
      await tab.click('summary');
      // Called straight from its driver, WebKit runs microtasks after each listener, as it never does under a page's script.
      const morph = (markup) =>
        void setTimeout(() => (window.morphed = !!Alpine.morph(document.querySelector('#card'), markup)));
      await tab.evaluate(morph, card);
      await see(() => window.morphed).toBe(true);
      await see(() =>
        [...document.querySelectorAll('summary, input, button')].map((el) => {
          const { x, y, width, height } = el.getBoundingClientRect();
          return document.elementFromPoint(x + width / 2, y + height / 2) === el;
        }),
      ).toEqual(Array(6).fill(true));
    });

    const stories = {
      English: 'The lamp in the old tower went out on the night of the storm and nobody has climbed up since. '.repeat(
        2,
      ),
      Japanese: '嵐の夜に古い塔の灯りが消えてから、誰も階段を上っていません。'.repeat(3),
    };
    for (const [language, story] of Object.entries(stories)) {
      test(`a dialog pages ${language} text two lines at a time, loses none, and ends in a choice`, async () => {
        const body = `<button id="talk" @click="$dialogs.open('tale').then((value) => ($el.textContent = value))" x-data>Talk</button>
          <div id="tale" x-dialog="tale" x-init="window.pages = []" @dialog:page="pages.push($event.detail.text)"
            data-lines="2" data-speed="1" style="width: 320px" hidden>
            <p>${story}</p><menu><button value="stay">Stay</button><button value="climb">Climb</button></menu>
          </div>`;
        await resize(900, 700);
        await tab.goto(route('/', body));
        await tab.click('#talk');
        await see(() => pages.length).toBe(1);

        for (let turns = 0; turns < 20; turns++) {
          await press('Enter');
          const [phase, seen] = await tab.evaluate(textInView);
          const pages = await tab.evaluate(() => pages);
          expect(seen).toEqual({ text: pages.at(-1).replaceAll(' ', ''), lines: expect.any(Number) });
          expect(seen.lines).toBeLessThanOrEqual(2);
          if (phase === 'choosing') break;
          await press('Enter');
          await see(() => pages.length).toBe(pages.length + 1);
        }
        const pages = await tab.evaluate(() => pages);
        expect(pages.length).toBeGreaterThan(1);
        expect(pages.join(language === 'English' ? ' ' : '')).toBe(story.trim());
        // Choices ignore a press that comes right after the one that cut the typing short.
        await new Promise((done) => setTimeout(done, 300));
        await press('ArrowDown Enter');
        await seeText('#talk').toBe('climb');
        await see(() => document.activeElement.id).toBe('talk');
      });
    }

    const counter = `<body x-items="{ steps: 0, bag: [] }">
      <output x-text="$cabinet.ready && $items.steps + ' ' + $items.bag.map((day) => day.getUTCFullYear())"></output>
      <a id="leave" href="/away" @click="$items.steps++; $items.bag.push(new Date(0))">Leave</a>
      <button id="reload" @click="$items.steps++; location.reload()">Reload</button>
      <button id="back" @click="$items.steps++; history.back()">Back</button></body>`;

    for (const driver of ['local', 'session', 'cookie', 'indexeddb']) {
      test(`on ${driver}, a change in the click that leaves, reloads or goes back is kept`, async () => {
        route('/away', counter.replace('<output', '<h1>Away</h1><output'), driver);
        await tab.goto(route('/', counter, driver));
        await seeText('output').toBe('0 ');
        await tab.click('#leave');
        await seeText('h1').toBe('Away');
        await seeText('output').toBe('1 1970');

        await tab.evaluate(() => (document.querySelector('h1').textContent = 'Stale'));
        await tab.click('#reload');
        await seeText('h1').toBe('Away');
        await seeText('output').toBe('2 1970');

        // Firefox hands a restored page its old sessionStorage, with or without us.
        if (engine === 'Firefox' && driver === 'session') return;
        await tab.click('#back');
        await see(() => location.pathname).toBe('/');
        await seeText('output').toBe('3 1970');
        await tab.evaluate(() => Cabinet.clearAll());
      });
    }

    test('on memory, a value lasts as long as the page and nothing is stored', async () => {
      const address = route('/', counter, 'memory');
      await tab.goto(address);
      await tab.evaluate(() => Cabinet.items.increase('steps'));
      await seeText('output').toBe('1 ');
      await tab.goto(address);
      await seeText('output').toBe('0 ');
      await see(() => localStorage.length + sessionStorage.length).toBe(0);
    });
  });
}

/** Runs in the page: the dialog's phase, and the letters that lie inside its paragraph's box. */
function textInView() {
  const paragraph = document.querySelector('#tale p');
  const box = paragraph.getBoundingClientRect();
  const node = paragraph.firstChild;
  const range = new Range();
  const rows = new Set();
  const letters = node.data.split('').filter((letter, index) => {
    range.setStart(node, index);
    range.setEnd(node, index + 1);
    const { x, y, width, height } = [...range.getClientRects()].at(-1) ?? {};
    const [across, down] = [x + width / 2, y + height / 2];
    const isShown = letter !== ' ' && across > box.left && across < box.right && down > box.top && down < box.bottom;
    return isShown && rows.add(Math.round(y));
  });
  return [paragraph.parentElement.dataset.phase, { text: letters.join(''), lines: rows.size }];
}
