import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { startTaggingServer, startUnstorage } from '../../tests/support/saves.js';
import { openItems } from '../../tests/support/stores.js';
import { http } from '../index.js';

vi.setConfig({ testTimeout: 60_000 });

let server;
beforeEach(async () => void (server = await startUnstorage()));
afterEach(() => server.close());

async function load(origin = server.origin, options) {
  const opened = openItems({ coins: { valueDefault: 0 } }, { storage: http(origin, options) });
  await opened.items.ready;
  return opened;
}

const answerWrites = (status, headers) => (request, response) =>
  request.method === 'PUT' && response.writeHead(status, headers).end();

test.each([
  [401, /answered 401\. Sign in again/],
  [403, /Sign in again/],
  [302, /a redirect\. Sign in again/],
  [404, /Check the address/],
  [422, /held and tried again/],
  [429, /held and tried again/],
  [500, /answered 500\. Changes are held/],
])('a write answered %i is reported, held and retried unasked', async (status, message) => {
  const { items, errors } = await load();
  server.intercept = answerWrites(status, { location: '/login' });
  items.increase('coins', 5);
  await items.flush();
  items.increase('coins', 2);
  expect(errors[0]).toMatchObject({ code: 'driver', key: 'coins', message: expect.stringMatching(message) });
  expect(items.getItem('coins')).toBe(7);
  server.intercept = () => false;
  await vi.waitFor(async () => expect(await server.storage.getItem('coins')).toBe(7), 30_000);
});

test.each([
  [413, 'too-large'],
  [507, 'quota'],
])('%i is final, keeps the earlier value and lets other keys save', async (status, code) => {
  const { items, codes } = await load();
  items.setItem('coins', 1);
  await items.flush();
  server.intercept = (request, response) => request.url === '/coins' && answerWrites(status)(request, response);
  items.setItem('coins', 2);
  items.setItem('name', 'Red');
  await items.ready;
  expect([codes(), items.getItem('coins')]).toEqual([[code], 2]);
  expect([await server.storage.getItem('coins'), await server.storage.getItem('name')]).toEqual([1, 'Red']);
});

test('no request is made before Retry-After', async () => {
  const driver = http(server.origin);
  server.intercept = answerWrites(429, { 'retry-after': '120' });
  await expect(driver.setItem('a', '1')).rejects.toThrow(/429/);
  server.intercept = () => false;
  await expect(driver.setItem('b', '1')).rejects.toThrow(/asked for a pause/);
  expect(server.log).toEqual(['PUT /a']);
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 120_000);
  await driver.setItem('b', '1');
  expect(server.log).toEqual(['PUT /a', 'PUT /b']);
});

test.each([401, 500])('a read answered %i does not count as empty', async (status) => {
  await server.storage.setItem('coins', 10);
  server.intercept = (request, response) => request.method === 'GET' && response.writeHead(status).end();
  const { items } = await load();
  items.increase('coins');
  await items.flush();
  expect(await server.storage.getItem('coins')).toBe(10);
  server.intercept = () => false;
  await items.flush();
  expect([items.getItem('coins'), await server.storage.getItem('coins')]).toEqual([11, 11]);
});

test('404 to a read is an empty entry, and to the list a wrong address', async () => {
  expect(await http(server.origin).getItem('nothing')).toBe(null);
  server.intercept = (_, response) => response.writeHead(404).end();
  expect((await load()).errors[0].message).toMatch(/answered 404\. Check the address/);
});

test('a page in place of the list is a wrong address too', async () => {
  server.intercept = (_, response) => response.end('<!doctype html>');
  expect((await load()).errors.map(({ message }) => message).join()).toMatch(/no list of keys\. Check the address/);
});

test('a write whose answer is lost counts once', async () => {
  await server.storage.setItem('coins', 10);
  const { items, codes } = await load();
  server.intercept = (request, response) => {
    if (request.method === 'PUT') response.end = () => response.destroy();
  };
  items.increase('coins');
  await items.flush();
  expect([codes(), await server.storage.getItem('coins')]).toEqual([['driver'], 11]);
  server.intercept = () => false;
  await items.flush();
  expect([items.getItem('coins'), await server.storage.getItem('coins')]).toEqual([11, 11]);
});

test('a refused write still arrives after another device has changed the key', async () => {
  const { items } = await load();
  server.intercept = answerWrites(401);
  items.increase('coins');
  await items.flush();
  await server.storage.setItem('coins', 1);
  server.intercept = () => false;
  await items.flush();
  expect(await server.storage.getItem('coins')).toBe(2);
});

test('writes arrive in order though the first is slow', async () => {
  const driver = http(server.origin);
  server.intercept = (request, response) =>
    server.log.length === 1 && setTimeout(() => server.handle(request, response), 100);
  await Promise.all([driver.setItem('a', '1'), driver.setItem('a', '2')]);
  expect(await driver.getItem('a')).toBe('2');
});

test('loading asks only for the keys that the server lists', async () => {
  await server.storage.setItem('name', '"Red"');
  await load();
  expect(server.log).toEqual(['GET /', 'GET /name']);
});

test('no key is taken for a path, or for all the keys', async () => {
  const driver = http(`${server.origin}/?user=1`);
  const keys = ['', '.', '..', '../a', 'a/', ':', '=3a', '%2F'];
  for (const key of keys) await driver.setItem(key, `"${key}"`);
  await server.storage.setItem('foreign:key', 1);
  await driver.removeItem('');
  expect((await driver.keys()).sort()).toEqual(keys.slice(1).sort());
});

test('a function for headers is asked at each request', async () => {
  const seen = [];
  server.intercept = (request) => void seen.push(request.headers.authorization);
  const driver = http(server.origin, { headers: async () => ({ authorization: `token ${seen.length}` }) });
  await driver.setItem('a', '1');
  await driver.getItem('a');
  expect(seen).toEqual(['token 0', 'token 1']);
});

test('with ETags, two devices that count at once lose nothing', async () => {
  const tagging = await startTaggingServer();
  onTestFinished(() => tagging.close());
  const devices = [await load(tagging.origin), await load(tagging.origin)];
  for (let round = 0; round < 20; round++) {
    for (const { items } of devices) items.increase('coins');
    await Promise.all(devices.map(({ items }) => items.flush()));
  }
  expect(tagging.entries.get('coins')).toBe('40');
  expect(tagging.conflicts).toBeGreaterThan(0);
});

test('a weak ETag is not sent back, since it could never match', async () => {
  const tagging = await startTaggingServer({ weak: true });
  onTestFinished(() => tagging.close());
  tagging.entries.set('coins', '1');
  const { items } = await load(tagging.origin);
  items.increase('coins');
  await items.flush();
  expect([tagging.entries.get('coins'), tagging.conflicts]).toEqual(['2', 0]);
});

test('a missing address is refused', () => {
  expect(() => http()).toThrow(/takes the address/);
});
