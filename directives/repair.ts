import { isGenerated } from './elements.js';

// Libraries make an element match the server's HTML, which lacks all that we added. Whichever library it is, one of
// three signs shows: a morph takes this attribute off, htmx's settling takes our classes off, and a swap into the
// element takes our children out.
const liveMark = 'data-cabinet';

const starts = new WeakMap<Element, Set<() => void>>();
const classes = new WeakMap<Element, string[]>();
let observer: MutationObserver | undefined;

/** Calls `start` now, and again whenever a library has undone our work on `el`. Returns the function that ends this. */
export function keepRepaired(el: Element, start: () => void): () => void {
  if (!observer) {
    observer = new MutationObserver(repair);
    observer.observe(document, { subtree: true, attributeFilter: [liveMark] });
  }
  const own = starts.get(el) ?? new Set();
  starts.set(el, own.add(start));
  // When a morph changes one directive, Alpine may start it before we hear that the others need a start too.
  run(el, el.hasAttribute(liveMark) ? [start] : own);
  return () => own.delete(start);
}

function run(el: Element, due: Iterable<() => void>): void {
  el.setAttribute(liveMark, '');
  for (const start of due) start();
  const ours = [...el.classList].filter((name) => name.startsWith('cabinet-'));
  classes.set(el, ours);
  if (ours.length) observer!.observe(el, { attributeFilter: ['class'], childList: true });
}

function repair(records: MutationRecord[]): void {
  for (const { target, removedNodes } of records) {
    const el = target as Element;
    const own = starts.get(el);
    if (!own?.size || !el.isConnected) continue;
    const isUndone =
      !el.hasAttribute(liveMark) ||
      classes.get(el)!.some((name) => !el.classList.contains(name)) ||
      [...removedNodes].some((node) => !node.parentNode && isGenerated(node));
    if (isUndone) run(el, own);
  }
}
