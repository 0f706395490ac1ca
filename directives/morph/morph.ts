import type { Lifetime } from '../lifetime.js';
import { hideAround } from './hiding.js';

// A morph makes each live element match the copy that the server sent, which lacks all that we added. So just before
// an element is patched, its copy is given our attributes, and our children are hidden from the library.

export const morphEvent = 'cabinet-morph';

/** Its target is the live element, and its detail the server's copy. */
export type MorphEvent = CustomEvent<HTMLElement>;

const liveElements = new WeakMap<Element, HTMLElement>();

/** What each library's adapter calls. Returns whether this was news of an element. */
export function prepareMorph(live: Node, sent?: Node): boolean {
  // Alpine announces the root of a morph twice.
  if (!(live instanceof Element) || !sent || liveElements.has(sent as Element)) return false;
  liveElements.set(sent as Element, live as HTMLElement);
  live.dispatchEvent(new CustomEvent(morphEvent, { detail: sent, bubbles: true }));
  hideAround(live);
  return true;
}

/** Alpine runs bindings on the server's copy, which has no place in the page. This is the element that has. */
export function liveElementOf(el: HTMLElement): HTMLElement {
  if (el.isConnected) return el;
  for (let copy: Element | null = el; copy; copy = copy.parentElement) {
    const live = liveElements.get(copy);
    if (live) return live;
  }
  return el;
}

/** Lets `prepare` change the server's copy of `el` before `el` is made to match it. */
export function beforeMorph<El extends HTMLElement>(life: Lifetime, el: El, prepare: (sent: El) => void): void {
  life.listen(el, morphEvent, ({ target, detail }: MorphEvent) => target === el && prepare(detail as El));
}

/** Calls back once after each morph that reached `el` or anything in it. */
export function afterMorph(life: Lifetime, el: Element, callback: () => void): void {
  let isDue = false;
  life.onStop(() => (isDue = false));
  life.listen(el, morphEvent, () => {
    if (isDue) return;
    isDue = true;
    queueMicrotask(() => {
      if (!isDue) return;
      isDue = false;
      callback();
    });
  });
}

/** A morph leaves these attributes as they are, present or absent. */
export function spareAttributes(life: Lifetime, el: HTMLElement, ...names: string[]): void {
  beforeMorph(life, el, (sent) => names.forEach((name) => copyAttribute(el, sent, name)));
}

/** A morph leaves this attribute as it is, unless the server has changed it since it last sent it. */
export function spareUnchanged(life: Lifetime, el: HTMLElement, name: string): void {
  let lastSent = el.getAttribute(name);
  beforeMorph(life, el, (sent) => {
    const value = sent.getAttribute(name);
    if (value === lastSent) copyAttribute(el, sent, name);
    lastSent = value;
  });
}

export function copyAttribute(from: Element, to: Element, name: string): void {
  const value = from.getAttribute(name);
  if (value === null) to.removeAttribute(name);
  else to.setAttribute(name, value);
}

/** Idiomorph empties an input whose copy has no `value` attribute. To add one would change the input's default. */
export function offerValue(sent: Element): void {
  sent.hasAttribute = (name) => name === 'value' || sent.getAttribute(name) !== null;
}
