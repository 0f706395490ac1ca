export interface Cookie {
  /** The decoded name. */
  key: string;
  name: string;
  value: string;
}

/** The cookies that this page sees, the more specific path first. */
export function listCookies(): Cookie[] {
  const pairs = [...document.cookie.matchAll(/([^=; ]+)=([^;]*)/g)];
  return pairs.map(([, name = '', value = '']) => ({ key: decode(name), name, value }));
}

/** Of two cookies with one name, the first wins. */
export function findCookie(key: string): Cookie | undefined {
  return listCookies().find((cookie) => cookie.key === key);
}

/** An item's text. Many servers write a space as `+`. */
export function readCookie(key: string): string | null {
  const value = findCookie(key)?.value;
  if (value === undefined) return null;
  // Such a server leaves no `%20`, no bare JSON and no number like 1e+21.
  const keepsPlus = /%20|["[]|^-?[\d.]+e\+\d+$/i.test(value);
  return decode(keepsPlus ? value : value.replaceAll('+', ' '));
}

/** A page is not told a cookie's path and domain, so this tries each that it can see, from `shortestPath` down. */
export function expireEverywhere(key: string, shortestPath = '/'): void {
  const { hostname, pathname, protocol } = location;
  const paths = [...pathname.matchAll(/\/|$/g)]
    .flatMap(({ index }) => [pathname.slice(0, index), pathname.slice(0, index + 1)])
    .filter((path) => path.startsWith(shortestPath));
  const domains = hostname.split('.').map((_, index, labels) => labels.slice(index).join('.'));
  // In another site's frame, only a cookie that is marked so gets through.
  const secure = protocol === 'https:' ? ';Secure;SameSite=None' : '';

  for (const domain of ['', ...domains]) {
    // Stopping early spares the console a warning about a domain such as `com`.
    const names = listCookies().flatMap((cookie) => (cookie.key === key ? cookie.name : []));
    for (const name of names) {
      for (const path of paths) {
        document.cookie = `${name}=;Max-Age=0;Path=${path}${domain && `;Domain=${domain}`}${secure}`;
      }
    }
  }
}

export function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
