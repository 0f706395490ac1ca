import type { Lifetime } from './lifetime.js';
import { markUnsent } from './morph/hiding.js';

// History snapshots (htmx, Turbo) keep what we generated, as dead copies. The mark tells them from the author's own.
const generatedMark = 'data-cabinet-generated';

/** A menu fires this at its display when the bar may need another number of rows. */
export const barChangeEvent = 'cabinet-bar';

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties?: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

/** Marks an element that we put among the author's, and removes it when `life` stops. Its children need no mark. */
export function generated<Made extends Element>(life: Lifetime, el: Made): Made {
  el.setAttribute(generatedMark, '');
  markUnsent(el);
  // A morph that we did not hear of may have reused the element for the server's HTML, which takes the mark off.
  life.onStop(() => isGenerated(el) && discard(el));
  return el;
}

/** Removes the generated children that came back with a history snapshot. Call it before generating any. */
export function removeStale(parent: Element): void {
  for (const stale of parent.querySelectorAll(`:scope > [${generatedMark}]`)) discard(stale);
}

export function isGenerated(node: Node): boolean {
  return node instanceof Element && node.hasAttribute(generatedMark);
}

/** Fires a bubbling event. */
export function emit(el: Element, type: string, detail?: unknown): void {
  el.dispatchEvent(new CustomEvent(type, { detail, bubbles: true }));
}

/** Takes the mark off too, so that a removed element which still has it was removed by someone else. */
function discard(el: Element): void {
  el.removeAttribute(generatedMark);
  el.remove();
}
