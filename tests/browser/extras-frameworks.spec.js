import { text } from 'node:stream/consumers';
import { createStorage } from 'unstorage';
import { createStorageServer } from 'unstorage/server';
import { expect, test } from '../support/fixtures.js';

/** Serves one key. `gate(request)` stands for the framework, and refuses by returning a status and headers. */
function serve(site, { gate = () => {}, listPath = '/saves/', tagOf, headers = {} } = {}) {
  const server = { value: '1', log: [] };
  for (const path of ['/saves', '/saves/', '/saves/cabinet_coins']) {
    site.route(path, async (request, response) => {
      const body = await text(request);
      const answer = (status, more, content) => {
        server.log.push(`${request.method} ${path} ${status}`);
        response.writeHead(status, more).end(content);
      };
      const refusal = gate(request, server);
      if (refusal) return answer(...refusal);
      if (path === listPath) return answer(200, {}, '["cabinet_coins"]');
      if (!path.endsWith('coins')) return answer(404);
      if (request.method === 'PUT') server.value = body;
      return answer(200, { ...headers, ...(tagOf && { etag: tagOf(server.value) }) }, server.value);
    });
  }
  server.writes = () => server.log.filter((line) => line.startsWith('PUT')).map((line) => Number(line.slice(-3)));
  return server;
}

const extras = `<script defer src="/dist/cabinet.extras.min.js"></script>
  <script>document.addEventListener('alpine:init', () => Cabinet.persistUsing(Cabinet.http('/saves')))</script>`;

async function load(page, open, head = '') {
  await open(`<body x-items="{ coins: 0 }"><p x-text="$cabinet.error?.message"></p></body>`, { head: head + extras });
  await page.evaluate(() => Cabinet.ready);
}

const earn = (page) => page.evaluate(() => Cabinet.items.increase('coins') ?? Cabinet.flush());
const tokenCookie = (token) => `<script>document.cookie = 'XSRF-TOKEN=${token}'</script>`;
const accepting =
  (status, isValid) =>
  ({ method, headers }) =>
    method === 'GET' || isValid(headers) ? undefined : [status];

// Browsers log every refused request.
test.afterEach(({ problems }) => {
  problems.splice(0, Infinity, ...problems.filter((line) => !line.startsWith('Failed to load resource')));
});

test('a server that redirects the last slash away still gives its list', async ({ page, open, site }) => {
  const gate = ({ url }) => url.endsWith('/') && [301, { location: url.slice(0, -1) }];
  const server = serve(site, { gate, listPath: '/saves' });
  await load(page, open);
  await page.evaluate(() => Cabinet.items.rehydrate());
  expect(await page.evaluate(() => Cabinet.items.coins)).toBe(1);
  expect(server.log.filter((line) => line.endsWith('301'))).toHaveLength(1);
});

test('a redirect is still a call to sign in where the address has no other form', async ({
  page,
  open,
  site,
  problems,
}) => {
  serve(site, { gate: ({ url }) => url.startsWith('/saves/') && [302, { location: '/login' }] });
  await load(page, open);
  await page.close();
  const messages = problems.splice(0).filter((line) => line.startsWith('[cabinet]'));
  expect(messages).toEqual(Array(2).fill(expect.stringMatching(/a redirect\. Sign in again/)));
});

test('Laravel takes the token of a sign-in in another tab', async ({ page, open, site }) => {
  let token = 'old';
  const gate = accepting(419, (headers) =>
    headers['x-csrf-token'] ? headers['x-csrf-token'] === token : headers['x-xsrf-token'] === `sealed+${token}`,
  );
  const server = serve(site, { gate });
  await load(page, open, `<meta name="csrf-token" content="old">${tokenCookie('sealed+old')}`);
  await earn(page);
  token = 'new';
  await page.evaluate(() => (document.cookie = 'XSRF-TOKEN=sealed%2Bnew'));
  await earn(page);
  expect([server.value, server.writes()]).toEqual(['3', [200, 200]]);
});

const spring = '<meta name="_csrf" content="masked">';
const springHeader = '<meta name="_csrf_header" content="X-XSRF-TOKEN">';
const tag = '<meta name="csrf-token" content="tag">';

for (const [framework, [head, header, token, writes]] of Object.entries({
  Spring: [spring + springHeader, 'x-xsrf-token', 'masked', [200, 200]],
  'Spring with no tag for the header': [spring, 'x-xsrf-token', 'masked', [200, 200]],
  'Spring set up for single-page apps': [spring + springHeader, 'x-xsrf-token', 'raw', [403, 200, 200]],
  Rails: [`${tag}<meta name="csrf-param" content="authenticity_token">`, 'x-csrf-token', 'tag', [200, 200]],
  Phoenix: [tag, 'x-csrf-token', 'tag', [403, 200, 200]],
})) {
  test(`${framework} gets its token though there is one in a cookie too`, async ({ page, open, site }) => {
    const server = serve(site, { gate: accepting(403, (headers) => headers[header] === token) });
    await load(page, open, head + tokenCookie('raw'));
    await earn(page);
    await earn(page);
    expect([server.value, server.writes()]).toEqual(['3', writes]);
  });
}

test('Laravel never takes a request for a page to return to', async ({ page, open, site, problems }) => {
  const session = { isAlive: true, returnTo: [] };
  const gate = ({ url, headers }) => {
    const [preferred] = headers.accept.split(',');
    const isAjax = headers['x-requested-with'] === 'XMLHttpRequest';
    const expectsJson = preferred.includes('/json') || (isAjax && preferred === '*/*');
    if (!isAjax || !(session.isAlive || expectsJson)) session.returnTo.push(url);
    return !session.isAlive && (expectsJson ? [401] : [302, { location: '/login' }]);
  };
  serve(site, { gate, headers: { 'content-type': 'text/html' } });
  await load(page, open);
  session.isAlive = false;
  await earn(page);
  await load(page, open);
  await expect(page.locator('p')).toHaveText(/401\. Sign in again/);
  await page.close();
  expect(session.returnTo).toEqual([]);
  problems.splice(0, Infinity, ...problems.filter((line) => !line.includes('401')));
});

test('a server that rewrites text unless asked for bytes keeps a string a string', async ({ page, open, site }) => {
  const accepts = [];
  site.route('/saves/a', ({ headers }, response) => {
    accepts.push(headers.accept);
    response.end(headers.accept === 'application/octet-stream' ? '"12"' : '12');
  });
  await open('', { head: '<script defer src="/dist/cabinet.extras.min.js"></script>' });
  const texts = await page.evaluate(async () => {
    const driver = Cabinet.http('/saves');
    return [await driver.getItem('a'), await driver.getItem('a')];
  });
  expect([texts, accepts.length]).toEqual([['"12"', '"12"'], 3]);
});

test("unstorage on the page's origin gives every text back as it was put", async ({ page, open, site }) => {
  site.route('/saves/a', createStorageServer(createStorage()).handle);
  await open('', { head: '<script defer src="/dist/cabinet.extras.min.js"></script>' });
  const texts = ['null', '"null"', '"12"', '""', '"\\"a\\""', '1e+21', '{"constructor":{"prototype":1}}'];
  for (const saved of texts) {
    const found = await page.evaluate(async (given) => {
      await Cabinet.http('/saves').setItem('a', given);
      return Cabinet.http('/saves').getItem('a');
    }, saved);
    expect(found).toBe(saved);
  }
});

test('a server that labels its answers as bytes is asked once', async ({ page, open, site }) => {
  const server = serve(site, { headers: { 'content-type': 'application/octet-stream' } });
  await load(page, open);
  expect(server.log).toEqual(['GET /saves/ 200', 'GET /saves/cabinet_coins 200']);
});

test('another origin is read with no header that it would have to allow', async ({ page, open, site }) => {
  const server = serve(site, { headers: { 'access-control-allow-origin': '*' } });
  await open('', { head: '<script defer src="/dist/cabinet.extras.min.js"></script>' });
  const address = `${site.origin.replace('localhost', '127.0.0.1')}/saves`;
  expect(await page.evaluate((url) => Cabinet.http(url).getItem('cabinet_coins'), address)).toBe('1');
  expect(server.log).toEqual(['GET /saves/cabinet_coins 200']);
});

for (const { checker, suffix, checked, writes } of [
  { checker: 'the app', suffix: '-gzip', checked: '', writes: [200] },
  { checker: 'the app', suffix: '-br', checked: '', writes: [200] },
  { checker: 'the web server', suffix: '-gzip', checked: '-gzip', writes: [412, 200] },
]) {
  test(`an ETag with ${suffix} added saves where ${checker} checks If-Match`, async ({ page, open, site }) => {
    const gate = ({ method, headers }, { value }) =>
      method === 'PUT' && headers['if-match'] !== `"v${value}${checked}"` && [412];
    const server = serve(site, { gate, tagOf: (value) => `"v${value}${suffix}"` });
    await load(page, open);
    await earn(page);
    expect([server.value, server.writes()]).toEqual(['2', writes]);
  });
}
