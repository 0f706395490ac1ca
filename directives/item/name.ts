import { knownItem } from '../../stores/api.js';
import type { DirectiveParts } from '../alpine-api.js';
import { plainName, reportOnce } from '../directive.js';
import type { Host } from '../host.js';
import { Lifetime } from '../lifetime.js';
import { spareAttributes } from '../morph/morph.js';

/** Calls `start` with the item's name, and again whenever a computed name changes. */
export function followName(
  el: HTMLElement,
  parts: DirectiveParts,
  life: Lifetime,
  start: (key: string, life: Lifetime) => void,
): void {
  const isComputed = !parts.expression.trim() && el.getAttributeNames().some((name) => /(^|:)data-name$/.test(name));
  if (!isComputed) return start(plainName(parts, 'volume'), life);

  // Turbo and htmx do not run bindings on the server's copy.
  spareAttributes(life, el, 'data-name');
  const named = new Lifetime();
  let key: string | null = null;
  const follow = (): void => {
    if (key === el.getAttribute('data-name')) return;
    key = el.getAttribute('data-name');
    named.stop();
    if (key) start(key, named);
  };
  const changes = new MutationObserver(follow);
  changes.observe(el, { attributeFilter: ['data-name'] });
  life.onStop(() => {
    changes.disconnect();
    named.stop();
  });
  follow();
}

/** `row.note` is one item with a dot in its name, which is not what was meant if `row` is an object. */
export function checkForPath(el: HTMLElement, { expression, original }: DirectiveParts, host: Host): void {
  const key = expression.trim();
  const [, head] = /^([\w$]+)\??[.[]/.exec(key) ?? [];
  if (!head) return;
  // The declaration may stand further down the page.
  queueMicrotask(() => {
    const isItem = typeof knownItem(host.items, head)?.state.value === 'object';
    const isData = head.startsWith('$') || typeof host.Alpine.$data(el)[head] === 'object';
    const isDeclared = Object.keys(knownItem(host.items, key)?.ownSettings ?? {}).length > 0;
    if (isDeclared || !(isItem || isData)) return;
    const model = `${host.Alpine.prefixed('model')}="${isData ? '' : '$items.'}${key}"`;
    reportOnce(el, `${original}: "${key}" names one item, not a field of ${head}. For the field, write ${model}.`);
  });
}
