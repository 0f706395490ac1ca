import { contractChecks } from '../support/driver-contract.js';
import { expect, expectProblems, test } from '../support/fixtures.js';
import { allInOne, html } from '../support/site.js';
import { openTabs } from '../support/tabs.js';

const tag = (file) => `<script defer src="/${file}"></script>`;
const extras = tag('dist/cabinet.extras.min.js');
const plugin = tag('dist/cabinet.min.js');
const alpine = tag('node_modules/alpinejs/dist/cdn.min.js');
const scripts = allInOne + extras;

const setUp = `<script type="module">
    window.add = Cabinet.event('add');
    window.total = Cabinet.reduce(0).on(add, (sum, amount) => sum + amount);
    window.coins = Cabinet.persisted('coins', { valueDefault: 1 });
    window.runs = 0;
    window.sum = Cabinet.derived(() => (runs++, total.value + coins.value));
    sum.value;
  </script>`;
const markup = `<div id="Cabinet" x-data="{ sum }">
    <button @click="add(10); $items.coins++">Add</button> <output x-text="sum.value"></output>
  </div>`;

for (const [order, tags] of Object.entries({
  'after the all-in-one script': allInOne + extras,
  'before the all-in-one script': extras + allInOne,
  twice: extras + allInOne + extras,
  'before the plugin and Alpine': extras + plugin + alpine,
})) {
  test(`the extras script shares the page's items when it comes ${order}`, async ({ page, open }) => {
    // Alpine's own tag starts it at once, so the page's code goes before that.
    await open(markup, { scripts: tags.includes(alpine) ? tags.replace(alpine, setUp + alpine) : tags + setUp });
    await page.getByRole('button').click();
    await expect(page.locator('output')).toHaveText('12');
    await page.reload();
    await expect(page.locator('output')).toHaveText('2');
  });
}

for (const library of ['alpinejs', 'alpinejs-oldest']) {
  test(`with ${library}, a derived value is cached, and right at once after a change`, async ({ page, open }) => {
    await open('', { scripts: plugin + extras + tag(`node_modules/${library}/dist/cdn.min.js`) });
    const readings = await page.evaluate(() => {
      const data = Alpine.reactive({ price: 2 });
      Cabinet.items.cart = [1];
      let runs = 0;
      const cost = Cabinet.derived(() => (runs++, Cabinet.items.cart.length * data.price));
      const read = () => `${cost.value} after ${runs}`;
      return [read(), read(), (Cabinet.items.cart.push(2), read()), (data.price++, read()), read()];
    });
    expect(readings).toEqual(['2 after 1', '2 after 1', '4 after 2', '6 after 3', '6 after 3']);
  });
}

test('imported extras follow the imported plugin, before and after Alpine starts', async ({ page, open }) => {
  const imports = { '@vue/reactivity': '/node_modules/@vue/reactivity/dist/reactivity.esm-browser.prod.js' };
  await open(
    `<script type="module">
      import Alpine from '/node_modules/alpinejs/dist/module.esm.js';
      import cabinet from '/dist/esm/plugin/index.js';
      import { derived, persisted } from '/dist/esm/extras/index.js';
      const coins = persisted('coins', { valueDefault: 1 });
      window.double = derived(() => coins.value * 2);
      double.value;
      Alpine.plugin(cabinet);
      Alpine.start();
    </script>
    <button x-data @click="$items.coins++" x-text="double.value"></button>`,
    { scripts: `<script type="importmap">${JSON.stringify({ imports })}</script>` },
  );
  await page.getByRole('button', { name: '2' }).click();
  await expect(page.getByRole('button')).toHaveText('4');
});

test("a call's loading, data and error show in markup", async ({ page, open }) => {
  await open(
    `<div x-data="{ call: Cabinet.persistor({ methods: { ask: {
        handler: () => new Promise((resolve, reject) => Object.assign(window, { resolve, reject })),
      } } }).instance({ name: 'ask' }) }">
      <button @click="call.execute()">Ask</button>
      <output x-text="call.loading ? 'Loading' : call.error?.message ?? call.data"></output>
    </div>`,
    { scripts },
  );
  for (const [answer, text] of [
    [() => window.reject(new Error('No')), 'No'],
    [() => window.resolve('Yes'), 'Yes'],
  ]) {
    await page.getByRole('button').click();
    await expect(page.locator('output')).toHaveText('Loading');
    await page.evaluate(answer);
    await expect(page.locator('output')).toHaveText(text);
  }
});

test('developer tools connected before Alpine starts hear of changes, and move the page', async ({ page, open }) => {
  await page.addInitScript(() => {
    window.sent = [];
    const send = (action, state) => window.sent.push([action.type, state]);
    window.__REDUX_DEVTOOLS_EXTENSION__ = {
      connect: () => ({ init() {}, send, subscribe: (listener) => (window.dispatch = listener) }),
    };
  });
  await open(`<button x-items="{ coins: 0 }" @click="$items.coins++" x-text="$items.coins"></button>`, {
    scripts: `${scripts}<script type="module">Cabinet.enableDevTools()</script>`,
  });
  await page.getByRole('button').click();
  await page.evaluate(() => dispatch({ type: 'DISPATCH', payload: { type: 'JUMP_TO_STATE' }, state: '{"coins":7}' }));
  await expect(page.getByRole('button')).toHaveText('7');
  expect(await page.evaluate(() => window.sent)).toEqual([0, 1].map((coins) => ['set coins', { coins }]));
});

test('without the plugin, what needs items says which script is missing', async ({ page, open }) => {
  await open('', { scripts: extras });
  await expect(page.evaluate(() => Cabinet.persisted('a').value)).rejects.toThrow(/Load cabinet\.min\.js/);
});

for (const wrapper of ['encrypted', 'lru']) {
  for (const inner of ['local', 'indexeddb']) {
    test(`${wrapper} on ${inner} keeps the drivers' contract`, async ({ page, open, problems }) => {
      await open('', { scripts });
      for (const check of contractChecks) {
        await page.evaluate(
          async ([outer, name, sentence]) => {
            const { checkDriver } = await import('/tests/support/driver-contract.js');
            const options = outer === 'lru' ? { maxWeight: 100_000 } : { key: new Uint8Array(32) };
            await checkDriver(sentence, Cabinet.Items, () => Cabinet[outer](Cabinet.drivers[name](), options));
          },
          [wrapper, inner, check],
        );
      }
      await expectProblems(problems, /corrupt/);
    });
  }
}

const encrypting = (inner) =>
  `${scripts}<script type="module">
    Cabinet.persistUsing(Cabinet.encrypted(Cabinet.drivers.${inner}(), { key: new Uint8Array(32) }));
  </script>`;

test('encrypted counters are exact across tabs on indexeddb', async ({ context, site }) => {
  const address = site.route('/', html('<output x-item="coins"></output>', { scripts: encrypting('indexeddb') }));
  const tabs = await openTabs(context, address, 2);
  const count = async () => {
    for (let round = 0; round < 25; round++) {
      Cabinet.items.increase('coins');
      await Cabinet.flush();
    }
  };
  await Promise.all(tabs.map((tab) => tab.evaluate(count)));
  for (const tab of tabs) await expect(tab.locator('output')).toHaveText('50');
});

test('an encrypted change reaches another tab on local', async ({ context, site }) => {
  const address = site.route('/', html('<input x-item="diary">', { scripts: encrypting('local') }));
  const [writer, reader] = await openTabs(context, address, 2);
  await writer.locator('input').fill('dear diary');
  await expect(reader.locator('input')).toHaveValue('dear diary');
  expect(await reader.evaluate(() => localStorage.cabinet_diary)).toMatch(/^\{"\$cabinet":"AES-GCM 1"/);
});

test('leaving mid-write puts no plain text in the journal', async ({ page, open }) => {
  await open('', { scripts: encrypting('indexeddb') });
  await page.evaluate(async () => {
    await Cabinet.ready;
    const setItem = localStorage.setItem.bind(localStorage);
    window.written = [];
    Storage.prototype.setItem = function (key, text) {
      window.written.push(text);
      setItem(key, text);
    };
    Cabinet.items.diary = 'dear diary';
    dispatchEvent(new PageTransitionEvent('pagehide'));
    await Cabinet.flush();
  });
  expect(await page.evaluate(() => window.written)).toEqual([expect.stringMatching(/^(?!.*dear).*"sealed"/)]);
});

test('outside a secure context encryption says so and stores nothing', async ({ page, site, problems }) => {
  site.route('/', html('<input x-item="diary">', { scripts: encrypting('local') }));
  // Every request is answered from the loopback site, so the name is never looked up.
  await page.route('**', async (route) => {
    const url = site.origin + new URL(route.request().url()).pathname;
    await route.fulfill({ response: await route.fetch({ url }) });
  });
  await page.goto('http://insecure.test/');
  await page.locator('input').fill('dear diary');
  await page.evaluate(() => Cabinet.flush());
  expect(await page.evaluate(() => [Cabinet.items.diary, localStorage.length])).toEqual(['dear diary', 0]);
  await expectProblems(problems, /unavailable: .*needs a secure context.*https/);
});

test('the extras script needs no eval, and works beside the CSP build of Alpine', async ({ page, site, open }) => {
  site.route(
    '/game.js',
    `const add = Cabinet.event();
    const total = Cabinet.reduce(0).on(add, (sum) => sum + 1).persist('total');
    Cabinet.provide('game', () => ({ add, double: Cabinet.derived(() => total.value * 2) }));`,
  );
  await open('<button x-data @click="$cabinet.game.add()" x-text="$cabinet.game.double.value"></button>', {
    scripts: plugin + extras + tag('game.js') + tag('node_modules/@alpinejs/csp/dist/cdn.min.js'),
    headers: { 'content-security-policy': "default-src 'self'" },
  });
  await page.getByRole('button', { name: '0' }).click();
  await expect(page.getByRole('button')).toHaveText('2');
});
