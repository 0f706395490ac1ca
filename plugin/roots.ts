import type { AlpineApi } from '../directives/alpine-api.js';
import { Lifetime } from '../directives/lifetime.js';
import { keepAttribute } from '../directives/marks.js';

export const rootMark = 'data-cabinet-root';

/**
 * `x-ref` and `$root` need a component. Where there is none, the outermost element that uses us becomes one. Inside an
 * `x-data` ours must not, or it would hide its refs from the rest of that component.
 */
export function provideRoots(Alpine: AlpineApi, usesCabinet: (el: Element) => boolean): void {
  // Alpine goes through the page in order, so most elements lie in the root of the one before.
  let latest: Element | undefined;
  Alpine.addRootSelector(() => `[${rootMark}]`);
  Alpine.interceptInit(
    Alpine.skipDuringClone((el: Element) => {
      if (latest?.contains(el)) return;
      latest = Alpine.closestRoot(el);
      if (!latest && usesCabinet(el)) keepAttribute(new Lifetime(), el, rootMark, '');
    }),
  );
}
