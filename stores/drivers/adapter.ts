import { andThen, type Awaitable, type Driver, type DriverNotice, type StoredText } from './driver.js';
import { onPage } from './page.js';

/** A driver with its gaps filled in and its answers turned into text. */
export interface Adapter {
  read(key: string): Awaitable<StoredText>;
  write(key: string, text: StoredText): Awaitable<unknown>;
  update(key: string, change: (current: StoredText) => StoredText, id: string): Awaitable<StoredText>;
  keys(): Awaitable<string[]> | undefined;
  watch(notice: DriverNotice): void;
  /** Whether tabs can overwrite each other unseen, and are told the texts afterwards. */
  isRacy: boolean;
  touch?: Driver['touch'];
}

type ForeignDriver = Driver & {
  getItemRaw?(key: string): unknown;
  getKeys?(): Awaitable<string[]>;
  key?(index: number): string | null;
  length?: number;
};

export function adapt(driver: ForeignDriver): Adapter {
  // Optional members are checked by type: a native Storage shows its entries as properties.
  const has = (method: keyof ForeignDriver): boolean => typeof driver[method] === 'function';

  // unstorage parses what getItem returns, and treats these characters in a key as path syntax.
  const isPathBased = has('getKeys') && has('getItemRaw');
  const escape = (key: string): string =>
    isPathBased ? key.replace(/[:/\\?$=]/g, (mark) => `=${mark.charCodeAt(0).toString(16)}`) : key;
  const unescape = (key: string): string =>
    isPathBased ? key.replace(/=(\w\w)/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))) : key;

  const read: Adapter['read'] = (key) =>
    andThen(isPathBased ? driver.getItemRaw!(escape(key)) : driver.getItem(key), toText);

  // Without removeItem, the text "undefined" stands for no entry.
  const write: Adapter['write'] = (key, text) =>
    text === null && has('removeItem')
      ? driver.removeItem!(escape(key))
      : driver.setItem(escape(key), text ?? 'undefined');

  // A write that is reported as failed may have been stored, and must not be applied again on top of itself.
  const attempts = new Map<string, [id: string, text: StoredText]>();

  return {
    isRacy: isWebStorage(driver),
    read,
    write,
    touch: has('touch') ? driver.touch!.bind(driver) : undefined,
    update: (key, change, id) =>
      has('updateItem')
        ? driver.updateItem!(key, change, id)
        : andThen(read(key), (current) => {
            const [triedId, triedText] = attempts.get(key) ?? [];
            const next = triedId === id && triedText === current ? current : change(current);
            if (next === current) return next;
            attempts.set(key, [id, next]);
            return andThen(write(key, next), () => next);
          }),
    keys() {
      const keys = has('keys')
        ? driver.keys!()
        : has('getKeys')
          ? driver.getKeys!()
          : has('key') && Array.from({ length: driver.length ?? 0 }, (_, index) => driver.key!(index) ?? '');
      return keys ? andThen(keys, (found) => [...found].map(unescape)) : undefined;
    },
    watch(notice) {
      if (has('watch')) driver.watch!((event, key) => notice(event, key && unescape(key)));
      else if (isWebStorage(driver)) {
        onPage('storage', (event: StorageEvent) => {
          if (event.storageArea === driver) notice('update', event.key, event.newValue, event.oldValue);
        });
      }
    },
  };
}

export function nameOf(driver: Driver): string {
  if (!isWebStorage(driver)) return driver.name ?? 'custom';
  return driver === globalThis.localStorage ? 'local' : 'session';
}

function isWebStorage(driver: Driver): boolean {
  return typeof Storage === 'function' && driver instanceof Storage;
}

function toText(stored: unknown): StoredText {
  if (stored == null || stored === 'undefined') return null;
  if (typeof stored === 'string') return stored;
  if (stored instanceof ArrayBuffer || ArrayBuffer.isView(stored)) {
    return toText(new TextDecoder().decode(stored as ArrayBuffer));
  }
  return JSON.stringify(stored);
}
