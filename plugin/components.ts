import type { AlpineApi } from '../directives/alpine-api.js';
import { forwardTo } from './forward.js';

/** A magic's value, made fit to be a component's data where its element has `x-data="$name"` or `"$name.key"`. */
export function asDataIfAsked(Alpine: AlpineApi, el: Element, name: string, value: unknown): unknown {
  const [first, key, deeper] = el.getAttribute(Alpine.prefixed('data'))?.trim().split('.') ?? [];
  if (first !== `$${name}` || deeper) return value;
  return key ? withFollowedField(value as Record<string, unknown>, key) : asComponent(() => value as object);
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
