import { createChannel } from './channel.js';
import type { Driver, StoredText } from './driver.js';

export interface CookieOptions {
  /** Default `/`. */
  path?: string;
  domain?: string;
  /** Default `Lax`. */
  sameSite?: 'Lax' | 'Strict' | 'None';
  /** Default: on https. */
  secure?: boolean;
  /** In seconds; default one year. `null` lasts until the browser closes. */
  maxAge?: number | null;
}

const maximumBytes = 4096;

/** One cookie an item, which the server can read. */
export function cookie(options: CookieOptions = {}): Driver {
  const { path = '/', domain, sameSite = 'Lax', maxAge = 31_536_000 } = options;
  const channel = createChannel('cookie');
  const getItem = (key: string): StoredText => readCookies().get(key) ?? null;

  const send = (pair: string, seconds: number | null): void => {
    const secure = options.secure ?? location.protocol === 'https:';
    document.cookie = [
      `${pair};Path=${path};SameSite=${sameSite}`,
      domain && `Domain=${domain}`,
      secure && 'Secure',
      seconds !== null && `Max-Age=${seconds}`,
    ]
      .filter(Boolean)
      .join(';');
  };

  return {
    name: 'cookie',
    // A cookie written at pagehide misses the request that is leaving.
    immediate: true,
    getItem,
    keys: () => readCookies().keys(),
    setItem(key, text) {
      const pair = `${encodeURIComponent(key)}=${encodeURIComponent(text)}`;
      if (pair.length > maximumBytes) fail('too-large', `${pair.length} bytes, and a cookie holds ${maximumBytes}`);
      send(pair, maxAge);
      if (getItem(key) !== text) {
        fail(
          document.cookie ? 'quota' : 'unavailable',
          'the cookie did not stick; check its path and domain, and that the page is not a file on disk',
        );
      }
      channel.tell(key);
    },
    removeItem(key) {
      send(`${encodeURIComponent(key)}=`, 0);
      channel.tell(key);
    },
    watch(notice) {
      channel.watch(notice);
      // Where it exists, this also tells of cookies that a response sets.
      globalThis.cookieStore?.addEventListener('change', () => notice('update'));
    },
  };
}

export function readCookies(): Map<string, string> {
  // Of two cookies with one name the more specific comes first, and has to win.
  const pairs = [...document.cookie.matchAll(/([^=; ]+)=([^;]*)/g)].reverse();
  return new Map(pairs.map(([, name, value]) => [decode(name!), decode(value!)]));
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function fail(code: string, message: string): never {
  throw Object.assign(new Error(message), { code });
}
