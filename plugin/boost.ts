import { copyAttribute } from '../directives/morph/morph.js';

interface Swap {
  /** htmx 2 */
  shouldSwap?: boolean;
  serverResponse?: string;
  target?: Element;
  /** htmx 4 */
  ctx?: { text?: string; target?: Element };
}

const pages = new WeakMap<Event, Document>();

/** Calls back with each whole page that htmx is about to swap in. htmx itself drops such a page's head. */
export function onBoostedPage(callback: (page: Document, target?: Element) => void): void {
  const read = (event: Event): void => {
    const { shouldSwap, serverResponse, target, ctx } = (event as CustomEvent<Swap>).detail;
    const text = (shouldSwap ? serverResponse : ctx?.text) ?? '';
    if (event.defaultPrevented || !/<(head|body)[\s>]/i.test(text)) return;
    if (!pages.has(event)) pages.set(event, new DOMParser().parseFromString(text, 'text/html'));
    callback(pages.get(event)!, target ?? ctx?.target);
  };
  for (const type of ['htmx:beforeSwap', 'htmx:before:swap']) globalThis.addEventListener(type, read);
}

/** htmx keeps the old `<body>`, so our directives on the new one would be lost. */
export function followBodyAttributes(isOurs: (name: string) => boolean): void {
  onBoostedPage((page, target) => {
    const { body } = document;
    if (target !== body) return;
    const names = new Set([...body.getAttributeNames(), ...page.body.getAttributeNames()]);
    for (const name of names) if (isOurs(name)) copyAttribute(page.body, body, name);
  });
}
