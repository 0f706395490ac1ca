import { directiveNames, magicPattern } from './catalogue.js';
import { host } from './host.js';

/** `menu` for `x-menu.hover`, and nothing for an attribute without our prefix. */
export function directiveIn(attribute: string): string | undefined {
  const prefix = host.attribute('');
  return attribute.startsWith(prefix) ? attribute.slice(prefix.length).split(/[:.]/, 1)[0] : undefined;
}

export function isOurDirective(attribute: string): boolean {
  return directiveNames.has(directiveIn(attribute) ?? '');
}

/** An element's attributes that are our directives, or that mention our magics. */
export function attributesUsingUs(el: Element): Attr[] {
  return [...el.attributes].filter(({ name, value }) => isOurDirective(name) || magicPattern.test(value));
}

/**
 * Matches the elements that use our directives or magics, so that they need no `x-data`. CSS cannot match the start of
 * an attribute's name, so this lists the forms that the page uses. Each of Alpine's attributes goes to `onName` once.
 */
export function findSelector(onName: (attribute: string) => void): string {
  // Searching the page as one text takes a fraction of the time of visiting its elements. Words that only look like an
  // attribute add a test that matches nothing.
  const attributes = new RegExp(` ((?:${host.Alpine.prefixed('')}|[@:])[^\\s"<=>]*)=(?="([^"]*))`, 'g');
  const tests = new Set([CSS.escape(host.attribute('items'))]);
  const names = new Set<string>();
  for (const [, name = '', value = ''] of document.documentElement.outerHTML.matchAll(attributes)) {
    names.add(name);
    const [magic] = magicPattern.exec(value) ?? [];
    if (magic) tests.add(`${CSS.escape(name)}*="${magic}"`);
  }
  for (const name of names) {
    if (isOurDirective(name)) tests.add(CSS.escape(name));
    onName(name);
  }
  return `[${[...tests].join('],[')}]`;
}
