import { createChannel } from '../../stores/drivers/channel.js';
import type { Driver, StoredText } from '../../stores/drivers/driver.js';
import { journalPrefix } from '../../stores/drivers/journal.js';
import { onPage } from '../../stores/drivers/page.js';
import { Client, type Call, type HttpOptions } from './http-client.js';
import { Reader } from './http-reader.js';
import { createReceipt, hasLanded, Receipts } from './http-receipts.js';
import { failure } from './parts.js';
import { createQueue } from './queue.js';

const maximumConflicts = 20;

/** Saves to the site's own server, in the protocol of `unstorage/server`. */
export function http(url: string | URL, options: HttpOptions = {}): Driver {
  if (!(url instanceof URL) && !(typeof url === 'string' && url)) {
    throw new TypeError('http() takes the address of the saves, such as "/saves".');
  }
  const name = `http ${String(url)}`;
  const client = new Client(String(url), options);
  const reader = new Reader(String(url), client);
  const receipts = new Receipts(name);
  const channel = createChannel(name);
  const inTurn = createQueue();
  /** The list of keys while it is on its way. It may be too old to show those that this browser has written. */
  let listing: Promise<string[]> | undefined;
  const written = new Set<unknown>();

  const read = async (key: string): Promise<{ current: StoredText; etag: string | null }> => {
    const { status, text, headers } = await reader.read(`/${toPath(key)}`);
    return { current: status === 404 ? null : text, etag: headers.get('etag') };
  };

  // A loading store asks for the list and for every declared item, most of which have never been saved.
  const readIfListed = async (key: string): Promise<StoredText> => {
    await Promise.resolve();
    const keys = await listing?.catch(() => undefined);
    return keys && !keys.includes(key) && !written.has(key) ? null : (await read(key)).current;
  };

  /** `false` if the entry no longer meets the condition. */
  const write = async (key: string, text: StoredText, more?: Partial<Call>): Promise<boolean> => {
    const call: Omit<Call, 'path'> =
      text === null ? { method: 'DELETE', expected: [404, 412] } : { method: 'PUT', body: text, expected: [412] };
    written.add(key);
    const { status } = await client.send({ ...call, ...more, path: `/${toPath(key)}` });
    if (status !== 412) channel.tell(key);
    return status !== 412;
  };

  const update = async (key: string, change: (text: StoredText) => StoredText, id: string): Promise<StoredText> => {
    for (let conflicts = 0; conflicts < maximumConflicts; conflicts++) {
      const { current, etag } = await read(key);
      const earlier = receipts.get(id);
      if (earlier && hasLanded(earlier, current)) {
        receipts.set(id, { ...earlier, state: 'done' });
        return current;
      }
      const next = change(current);
      if (next === current) return current;

      const receipt = createReceipt(current, next);
      const isStored = await write(key, next, {
        headers: conditionFor(current, etag, conflicts),
        onSend: (outlivesPage) => receipts.set(id, { ...receipt, state: outlivesPage ? 'sent' : 'failed' }),
        onRefusal: () => receipts.set(id, earlier),
      }).catch((error: unknown) => {
        // A page that is ending sees its requests fail, though they go on. It runs no more timers.
        setTimeout(() => receipts.get(id)?.time === receipt.time && receipts.set(id, receipt));
        throw error;
      });
      if (!isStored) continue;
      receipts.set(id, { ...receipt, state: 'done' });
      return next;
    }
    throw failure('driver', `${String(url)} answered 412 ${maximumConflicts} times running`);
  };

  // Tabs take turns too, since two of them may find the same write in the journal.
  const exclusively = <Result>(key: string, task: () => Promise<Result>): Promise<Result> =>
    Promise.resolve(inTurn(key, () => globalThis.navigator?.locks?.request(`cabinet ${name} ${key}`, task) ?? task()));

  return {
    name: 'http',
    journal: receipts.journal,
    getItem: (key) => inTurn(key, () => readIfListed(key)),
    setItem: (key, text) => exclusively(key, () => write(key, text)),
    removeItem: (key) => exclusively(key, () => write(key, null)),
    updateItem: (key, change, id) => exclusively(key, () => update(key, change, id)),
    keys() {
      const keys = reader.list().then((paths) => paths.flatMap(fromPath));
      listing = keys;
      return keys.finally(() => listing === keys && (listing = undefined));
    },
    watch(notice) {
      channel.watch((event, key) => {
        written.add(key);
        notice(event, key);
      });
      onPage('online', () => notice('update'));
      // A tab that closed may have left writes behind, which this one can finish.
      onPage('storage', ({ key, newValue }: StorageEvent) => {
        if (newValue && key?.startsWith(journalPrefix(name))) notice('journal');
      });
    },
  };
}

/** The headers that make a write fail if the entry has changed since it was read. */
function conditionFor(current: StoredText, etag: string | null, conflicts: number): Call['headers'] {
  if (current === null) return { 'if-none-match': '*' };
  // A weak tag never satisfies If-Match.
  if (!etag?.startsWith('"')) return {};
  // A server that compresses adds to the app's tag. The check may be the app's or its own, so the two take turns.
  const appTag = etag.replace(/-(gzip|br|deflate|zstd)"$/, '"');
  return { 'if-match': conflicts % 2 ? etag : appTag };
}

/** Percent-encoding with `=` for `%`, which no server decodes. An empty path would mean all the keys. */
function toPath(key: string): string {
  const hex = (byte: number): string => `=${byte.toString(16).padStart(2, '0')}`;
  return key.replace(/[^\w~-]+/g, (marks) => Array.from(new TextEncoder().encode(marks), hex).join('')) || '=';
}

/** Nothing for a key that other code saved and that we could not ask for. */
function fromPath(path: string): string[] {
  try {
    const key = path === '=' ? '' : decodeURIComponent(path.replaceAll('=', '%'));
    return toPath(key) === path ? [key] : [];
  } catch {
    return [];
  }
}
