import type { Host } from '../directives/host.js';
import { magics } from '../directives/index.js';
import { liveElementOf } from '../directives/morph/morph.js';
import { Cabinet } from './cabinet.js';
import { forwardTo } from './forward.js';
import { createStatus } from './status.js';

export const magicPattern = /\$(items|state|mods|dialogs|display|cabinet)\b/;

export function addMagics(host: Host): void {
  const { Alpine } = host;
  const status = createStatus();
  const all: typeof magics = { ...magics, items: () => Cabinet.items, cabinet: () => status };
  for (const [name, magic] of Object.entries(all)) {
    Alpine.magic(name, (el) => {
      const value = magic(liveElementOf(el), host) as Record<string, unknown>;
      const [first, key, deeper] = el.getAttribute(Alpine.prefixed('data'))?.trim().split('.') ?? [];
      if (first !== `$${name}` || deeper) return value;
      return key ? withFollowedField(value, key) : asComponent(() => value);
    });
  }
}

/** For `x-data="$items.user"`, whose component must follow the item, and start even while that is unset. */
function withFollowedField(owner: Record<string, unknown>, key: string): object {
  const field = asComponent((isWriting) => {
    if (isWriting) owner[key] ??= {};
    return Object(owner[key]) as object;
  });
  return new Proxy(owner, {
    get: (_, name) => (name === key && typeof owner[key] !== 'function' ? field : Reflect.get(owner, name)),
  });
}

function asComponent(current: (isWriting?: boolean) => object): object {
  return new Proxy(forwardTo(current), {
    get(data, key) {
      // `$items` and `$state` take any name for their own, also one that Alpine needs.
      if (key === 'hasOwnProperty') return Reflect.get({}, key);
      const value: unknown = Reflect.get(data, key);
      // Alpine would run saved text of these names as code.
      const isHook = key === 'init' || key === 'destroy';
      return isHook && typeof value !== 'function' ? undefined : value;
    },
  });
}
