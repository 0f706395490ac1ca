import type { AlpineApi } from '../directives/alpine-api.js';
import { reportMistake } from '../directives/directive.js';
import { misspelt } from '../stores/guard.js';
import { directiveNames, magicNames, needsPart } from './catalogue.js';
import { host } from './host.js';
import { directiveIn } from './scan.js';

const reported = new Set<string>();

/** The directives that take a computed name from `data-name`. */
const named = ['item', 'draft', 'action'];

/**
 * Checks each element that Alpine starts. Its first pass may cover the whole page, so for that this returns a check of
 * the attributes' names alone.
 */
export function watchForSlips(
  Alpine: AlpineApi,
  isPresent: (directive: string) => boolean,
): (attribute: string) => void {
  let checksElements = document.readyState === 'complete';
  document.addEventListener('alpine:initialized', () => (checksElements = true));
  Alpine.interceptInit((el) => {
    if (!checksElements) return;
    for (const attribute of el.getAttributeNames()) {
      checkAttribute(attribute, isPresent, el);
      checkBinding(attribute, el);
    }
  });
  return (attribute) => {
    checkAttribute(attribute, isPresent);
    // Most are in the template of an `x-for`, and have no element yet.
    if (boundDirectiveIn(attribute)) checksElements = true;
  };
}

/** Alpine passes over a directive that it does not know in silence: one that is misspelt, or whose part is missing. */
function checkAttribute(attribute: string, isPresent: (directive: string) => boolean, on?: Element): void {
  const name = directiveIn(attribute);
  if (!name || reported.has(attribute) || isPresent(name)) return;
  const part = directiveNames.get(name);
  const meant = misspelt(name, [...directiveNames.keys(), 'display:content', 'mod:toggle']);
  if (!part && !meant) return;
  const el = on ?? document.querySelector(`[${CSS.escape(attribute)}]`);
  if (!el) return;
  if (part) {
    if (!isAlpineUis(el, attribute)) reportMissing(part, attribute, el);
    return;
  }
  reported.add(attribute);
  // A plugin's own directive may have such a name, so this only warns.
  console.warn(`[cabinet] ${attribute} is not one of our directives. Did you mean ${host.attribute(meant!)}?`, el);
}

/** Alpine sets a bound attribute without telling anyone, so `:x-item` would do nothing. */
function checkBinding(attribute: string, el: Element): void {
  const name = boundDirectiveIn(attribute);
  if (!name) return;
  const message = `:${name} has no effect. Write ${name} :data-name="${el.getAttribute(attribute)}".`;
  if (!reported.has(message)) reportMistake(el, message);
  reported.add(message);
}

/** `x-item` for `:x-item` and for `x-bind:x-item`. */
function boundDirectiveIn(attribute: string): string | undefined {
  if (!attribute.includes(':')) return undefined;
  const bind = host.Alpine.prefixed('bind');
  return named.map(host.attribute).find((name) => attribute === `:${name}` || attribute === `${bind}:${name}`);
}

/** For a magic whose part is missing. It takes any use and does nothing, so that one message is all there is. */
export function standInFor(magic: string, el: Element): unknown {
  reportMissing(magicNames.get(magic)!, `$${magic}`, el);
  const nothing: unknown = new Proxy(() => {}, {
    get(_, key) {
      if (key === Symbol.toPrimitive) return () => '';
      // Alpine looks for its own marks, and would follow them without end.
      const isMark = typeof key !== 'string' || key.startsWith('_');
      return isMark ? undefined : nothing;
    },
  });
  return nothing;
}

function reportMissing(part: string, subject: string, el: Element): void {
  // After a navigation, the part may still be on its way.
  const isComing = document.querySelector(`script[src*="parts/${part}.js"]`) && document.readyState === 'complete';
  if (!reported.has(part) && !isComing) reportMistake(el, needsPart(subject, part));
  reported.add(part);
}

/** @alpinejs/ui has an `x-menu` and an `x-dialog` too, with parts after a colon and with no value. */
function isAlpineUis(el: Element, attribute: string): boolean {
  if (/-(menu|dialog):/.test(attribute)) return true;
  const isBare = /-(menu|dialog)$/.test(attribute) && !el.getAttribute(attribute);
  return isBare && !el.matches('details, [hidden], :has(> script)');
}
