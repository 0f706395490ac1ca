import { messageOf } from '../stores/guard.js';
import type { AlpineApi, DirectiveParts, DirectiveTools, Host } from './host.js';
import { Lifetime } from './lifetime.js';

/** A directive throws an `Error` that names the fix when its markup is wrong. All it starts goes into `life`. */
export type Directive = (el: HTMLElement, parts: DirectiveParts, life: Lifetime, host: Host) => void;

// A morph makes an element match the server's HTML, which lacks this attribute and all else that we added. Its
// removal is therefore the sign, whichever library morphed, that the element's directives must start again.
const liveMark = 'data-cabinet';
const restarts = new WeakMap<Node, Set<() => void>>();
let morphs: MutationObserver | undefined;

export function runDirective(
  directive: Directive,
  host: Host,
  el: HTMLElement,
  parts: DirectiveParts,
  { cleanup }: DirectiveTools,
): void {
  const life = new Lifetime();
  const restart = (): void => {
    life.stop();
    el.setAttribute(liveMark, '');
    try {
      directive(el, parts, life, host);
    } catch (error) {
      life.stop();
      reportMistake(el, `${parts.original}: ${messageOf(error)}`);
    }
  };

  watchMorphs();
  const own = restarts.get(el) ?? new Set();
  restarts.set(el, own.add(restart));
  cleanup(() => {
    own.delete(restart);
    life.stop();
  });
  restart();
}

/** Runs `callback` now, and again whenever something that it read changes, until `life` stops. */
export function effect(Alpine: AlpineApi, life: Lifetime, callback: () => void): void {
  // Alpine still runs an effect that was queued before its release.
  let stopped = false;
  const running = Alpine.effect(() => stopped || callback());
  life.onStop(() => {
    stopped = true;
    Alpine.release(running);
  });
}

export function reportMistake(el: Element, message: string): void {
  console.error(`[cabinet] <${el.localName}${el.id && ` id="${el.id}"`}> ${message}`, el);
}

function watchMorphs(): void {
  if (morphs) return;
  morphs = new MutationObserver((records) => {
    for (const { target } of records) {
      if (!(target as Element).hasAttribute(liveMark)) restarts.get(target)?.forEach((restart) => restart());
    }
  });
  morphs.observe(document, { subtree: true, attributeFilter: [liveMark] });
}
