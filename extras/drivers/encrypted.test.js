import { createDecipheriv, pbkdf2Sync } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { createStorage } from '../../stores/index.js';
import { contentsOf, openItems, storageWith } from '../../tests/support/stores.js';
import { encrypted } from '../index.js';

vi.setConfig({ testTimeout: 60_000 });

const key = new Uint8Array(32).fill(7);

async function load(storage, secret, values) {
  const opened = openItems(values, { storage: encrypted(storage, secret), prefix: 'p_' });
  await opened.items.ready;
  return opened;
}

async function saved(secret, values) {
  const storage = createStorage();
  const { items } = await load(storage, secret);
  for (const [name, value] of Object.entries(values)) items.setItem(name, value);
  await items.flush();
  return storage;
}

const partsOf = (text) =>
  Object.fromEntries(
    Object.entries(JSON.parse(text).value).map(([name, part]) => [name, Buffer.from(part.value, 'base64')]),
  );

test('an entry is AES-256-GCM under 600,000 rounds of PBKDF2, with its key bound in', async () => {
  const storage = await saved({ passphrase: 'open sesame' }, { diary: 'dear diary' });
  const { salt, iv, data } = partsOf(storage.getItem('p_diary'));
  const decipher = createDecipheriv('aes-256-gcm', pbkdf2Sync('open sesame', salt, 600_000, 32, 'sha256'), iv);
  decipher.setAAD(Buffer.from('"item p_diary"')).setAuthTag(data.subarray(-16));
  expect(Buffer.concat([decipher.update(data.subarray(0, -16)), decipher.final()]).toString()).toBe('"dear diary"');
  expect([salt.length, iv.length]).toEqual([16, 12]);
});

test('each write has its own IV', async () => {
  const storage = createStorage();
  const driver = encrypted(storage, { key });
  const ivs = new Set();
  for (const text of ['a', 'b', 'a', 'b']) {
    await driver.setItem('k', text);
    ivs.add(partsOf(storage.getItem('k')).iv.join());
  }
  expect(ivs.size).toBe(4);
});

test('a wrong passphrase overwrites, removes and adds nothing', async () => {
  const storage = await saved({ passphrase: 'right' }, { coins: 10, name: 'Red' });
  const before = contentsOf(storage);
  const { items, errors } = openItems({}, { storage: encrypted(storage, { passphrase: 'wrong' }), prefix: 'p_' });
  items.setItem('early', 1);
  await items.ready;
  items.setItem('coins', 1);
  items.setItem('fresh', 1);
  items.removeItem('name');
  await items.flush();
  expect(errors[0]).toMatchObject({ code: 'corrupt', message: expect.stringMatching(/passphrase is wrong/) });
  expect(contentsOf(storage)).toEqual(before);
  expect((await load(storage, { passphrase: 'right' })).items.exportItems()).toEqual({ coins: 10, name: 'Red' });
});

test.each([
  [
    'altered',
    (storage) =>
      storage
        .getItem('p_a')
        .replace(/(ArrayBuffer","value":")(.)/, (_, start, first) => start + (first === 'A' ? 'B' : 'A')),
  ],
  ['cut short', (storage) => storage.getItem('p_a').slice(0, -20)],
  ['copied from another key', (storage) => storage.getItem('p_b')],
  ['replaced by plain text', () => '999'],
])('an entry that was %s is an error and stays as it is', async (_, damage) => {
  const storage = await saved({ key }, { a: 1, b: 2 });
  const damaged = damage(storage);
  storage.setItem('p_a', damaged);
  const { items, codes } = await load(storage, { key }, { a: { valueDefault: 0 } });
  expect([items.getItem('a'), codes()[0]]).toEqual([0, 'corrupt']);
  items.setItem('a', 5);
  items.setItem('c', 3);
  await items.flush();
  expect(storage.getItem('p_a')).toBe(damaged);
  expect((await load(storage, { key })).items.exportItems()).toEqual({ b: 2, c: 3 });
});

test('a later visit keeps the salt, so a page derives one key', async () => {
  const storage = await saved({ passphrase: 'café' }, { a: 1 });
  const { items } = await load(storage, { passphrase: 'cafe\u0301' });
  items.setItem('b', 2);
  await items.flush();
  expect(partsOf(storage.getItem('p_b')).salt).toEqual(partsOf(storage.getItem('p_a')).salt);
});

test('a CryptoKey works as its bytes do', async () => {
  const cryptoKey = await crypto.subtle.importKey('raw', key, 'AES-GCM', false, ['encrypt', 'decrypt']);
  expect((await load(await saved({ key }, { a: 1 }), { key: cryptoKey })).items.getItem('a')).toBe(1);
});

test('updates that race are all counted', async () => {
  const storage = storageWith({});
  const add = (driver, id) => driver.updateItem('n', (text) => String(Number(text) + 1), id);
  const drivers = [encrypted(storage, { key }), encrypted(storage, { key })];
  await Promise.all(Array.from({ length: 40 }, (_, index) => add(drivers[index % 2], String(index))));
  expect(await drivers[0].getItem('n')).toBe('40');
});

test('a note that is taken back while it is being sealed is never left behind', async () => {
  const notes = new Map();
  const journal = {
    add: (note) => notes.set(note.id, note),
    remove: (note) => notes.delete(note.id),
    list: () => [...notes.values()],
  };
  const driver = encrypted(Object.assign(createStorage(), { journal }), { key });
  const [first, second] = ['1', '2'].map((id) => ({ id, key: 'k', text: 'dear diary' }));
  driver.journal.add(first);
  driver.journal.remove(first);
  driver.journal.add(second);
  await vi.waitFor(() => expect(notes.has('2')).toBe(true), 30_000);
  expect(await driver.journal.list()).toEqual([second]);
  expect(JSON.stringify([...notes])).not.toContain('diary');
});

test.each([
  [undefined],
  [{}],
  [{ passphrase: '' }],
  [{ key: 'text' }],
  [{ key: new Uint8Array(5) }],
  [{ key, passphrase: 'x' }],
])('the secret %j is refused', (secret) =>
  expect(() => encrypted(createStorage(), secret)).toThrow(/takes \{ passphrase \}/),
);

test("a driver's name is refused", () => {
  expect(() => encrypted('local', { key })).toThrow(/a driver itself/);
});
