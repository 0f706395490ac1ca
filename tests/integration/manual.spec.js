import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { library, plugin } from '../support/arcade.js';
import { expect, test } from '../support/fixtures.js';
import { component, livewire, serveLivewire } from '../support/livewire.js';
import { need } from '../support/needs.js';
import { html, root } from '../support/site.js';

const manual = readFileSync(join(root, 'docs/server-rendered.md'), 'utf8');
const blocks = (language) =>
  [...manual.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, code]) => code);

// Each reads { header, keys, scope } from its input, and prints the values found as JSON for a script element.
const servers = {
  js: (code) => [
    process.execPath,
    '-e',
    `${code}
    const { header, keys, scope } = JSON.parse(fs.readFileSync(0, 'utf8'));
    console.log(embed(keys.map((key) => readItem(header, key, 'none', scope))));`,
  ],
  python: (code) => [
    need('python'),
    '-c',
    `${code}
import sys
request = json.loads(sys.stdin.buffer.read())
print(embed([read_item(request["header"], key, "none", request.get("scope")) for key in request["keys"]]))`,
  ],
  php: (code) => [
    need('php'),
    '-r',
    `${code}
    $request = json_decode(file_get_contents('php://stdin'), true);
    echo embed(array_map(fn($key) => read_item($request['header'], $key, 'none', $request['scope'] ?? null), $request['keys']));`,
  ],
  ruby: (code) => [
    need('ruby'),
    '-e',
    `${code}
    request = JSON.parse(STDIN.read)
    puts embed(request["keys"].map { |key| read_item(request["header"], key, "none", request["scope"]) })`,
  ],
};

const saved = {
  cart: [{ id: 7, count: 2 }],
  note: `</script><!--<script> "a+b"; c=50% \\ 'é' 茶 🍵\n\u2028`,
  'größe.x y': 1.5,
  gift: false,
  coupon: null,
};

for (const [language, command] of Object.entries(servers)) {
  test(`the manual's ${language} code reads our cookies, and sends their values back unharmed`, async ({
    page,
    site,
    open,
  }) => {
    const [program, ...args] = command(blocks(language)[0]);
    const answer = (header, keys) =>
      execFileSync(program, args, { input: JSON.stringify({ header, keys }), encoding: 'utf8' });
    expect(JSON.parse(answer(null, ['cart']))).toEqual(['none']);
    const damaged = 'stray; x%=1; cabinet_a=%7B%22; cabinet_b=%E0%A4%A; cabinet_c=; my_cabinet_d=1';
    expect(JSON.parse(answer(damaged, ['a', 'b', 'c', 'd']))).toEqual(['none', 'none', 'none', 'none']);

    site.route('/echo', ({ headers }, response) => {
      const json = answer(headers.cookie, [...Object.keys(saved), 'unset']);
      const body = `<script type="application/json" x-items>{ "echo": ${json} }</script><h1>Echo</h1>`;
      response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(html(body));
    });
    await open('<a href="/echo">Send</a>');
    await page.evaluate(async (values) => {
      await Cabinet.persistUsing('cookie');
      document.querySelector('a').onclick = () => Object.assign(Cabinet.items, values);
    }, saved);
    await page.getByText('Send').click();
    await expect(page.locator('h1')).toHaveText('Echo');
    const echo = () => page.evaluate(() => JSON.stringify(window.Cabinet?.items.echo));
    await expect.poll(echo).toBe(JSON.stringify([...Object.values(saved), 'none']));
  });

  test(`the manual's ${language} code reads one scope's cookies and no other's`, async ({ page, open }) => {
    const [program, ...args] = command(blocks(language)[0]);
    const scopes = [null, 0, 42, "o'neil+x@example.com (~é 50%)"];
    await open('');
    const header = await page.evaluate((all) => {
      for (const [index, scope] of all.entries()) {
        Cabinet.configure({ storage: 'cookie', scope });
        Cabinet.items.coins = index;
      }
      return `x%FF=1; ${document.cookie}; cabinet_name=%22Ada+L%2B%22`;
    }, scopes);
    const read = (scope, key) =>
      JSON.parse(execFileSync(program, args, { input: JSON.stringify({ header, keys: [key], scope }) }))[0];
    expect([...scopes, 4].map((scope) => read(scope, 'coins'))).toEqual([0, 1, 2, 3, 'none']);
    expect(read(null, 'name')).toBe('Ada L+');
  });
}

test("the manual's markup works with @alpinejs/csp under a strict policy", async ({ page, open, context }) => {
  await open(blocks('html').join(''), {
    scripts: plugin() + library('@alpinejs/csp/dist/cdn.js'),
    headers: { 'content-security-policy': "default-src 'self'" },
  });
  await expect(page.getByText('Hello, Ada <3')).toBeVisible();
  for (const name of ['Remember', 'Add to cart', 'Game', 'Start over']) await page.getByText(name).click();
  await expect(page.locator('output')).toHaveText(`Tom & Jo's "best" tea`);
  await expect(page.getByText('Level 1')).toBeVisible();
  expect(await context.cookies()).toMatchObject([
    { name: 'cabinet_cart', value: encodeURIComponent('[{"id":7,"count":1}]') },
  ]);
});

test("the manual's Livewire example updates its count under an open menu", async ({ page, site, open }) => {
  const example = blocks('text').find((code) => code.includes('wire:poll'));
  const inside = (players) => example.replace(/^<div wire:poll>|<\/div>\s*$/g, '').replace('{{ $players }}', players);
  serveLivewire(site, inside(2));
  await open(component(inside(1)) + livewire, { scripts: plugin() });
  await page.getByText('Sound').click();
  await page.getByLabel('Mute').check();
  await page.getByText('Send my score').dispatchEvent('click');
  await expect(page.getByText('2 online')).toBeVisible();
  await expect(page.getByLabel('Mute')).toBeChecked();
});

test('the manual lists the versions that are installed', () => {
  const aliases = { alpinejs: ['alpinejs-oldest', 'alpinejs'], 'htmx.org': ['htmx2', 'htmx4'] };
  const rows = [...manual.split('## What is tested')[1].matchAll(/^\| `(.+?)` +\| (.+?) +\|/gm)];
  expect(rows.length).toBeGreaterThan(0);
  for (const [, name, listed] of rows) {
    const versionOf = (folder) => JSON.parse(readFileSync(join(root, 'node_modules', folder, 'package.json'))).version;
    expect([name, listed]).toEqual([name, (aliases[name] ?? [name]).map(versionOf).join(', ')]);
  }
});
