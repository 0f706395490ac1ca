import type { AlpineApi } from '../directives/alpine-api.js';
import { reportMistake, reportOnce } from '../directives/directive.js';
import { misspelt } from '../stores/guard.js';
import { directiveNames, magicNames, needsPart } from './catalogue.js';
import { host } from './host.js';
import { directiveIn } from './scan.js';

const reported = new Set<string>();

/** The directives that take a computed name from `data-name`. */
const named = ['item', 'draft', 'action', 'dialog'];

/** Gives the message for an element that has a mistaken attribute. */
type Slip = (el: Element) => void;

/**
 * Checks each element that Alpine starts. Its first pass may cover the whole page, so for that this returns a check of
 * the attributes' names alone.
 */
export function watchForSlips(
  Alpine: AlpineApi,
  isPresent: (directive: string) => boolean,
): (attribute: string) => void {
  const slipIn = (attribute: string): Slip | undefined => asUnknown(attribute, isPresent) ?? asBound(attribute);
  let checksElements = document.readyState === 'complete';
  document.addEventListener('alpine:initialized', () => (checksElements = true));
  Alpine.interceptInit((el) => {
    if (checksElements) for (const attribute of el.getAttributeNames()) slipIn(attribute)?.(el);
  });
  return (attribute) => {
    const slip = slipIn(attribute);
    if (!slip) return;
    const el = document.querySelector(`[${CSS.escape(attribute)}]`);
    if (el) slip(el);
    // It may stand in a template too, and have no element yet.
    checksElements = true;
  };
}

/** Alpine passes over a directive that it does not know in silence: one that is misspelt, or whose part is missing. */
function asUnknown(attribute: string, isPresent: (directive: string) => boolean): Slip | undefined {
  const name = directiveIn(attribute);
  if (!name || reported.has(attribute) || isPresent(name)) return undefined;
  const part = directiveNames.get(name);
  if (part) return (el) => isAlpineUis(el, attribute) || reportMissing(part, attribute, el);
  const meant = misspelt(name, [...directiveNames.keys(), 'display:content', 'mod:toggle']);
  if (!meant) return undefined;
  return (el) => {
    reported.add(attribute);
    // A plugin's own directive may have such a name, so this only warns.
    console.warn(`[cabinet] ${attribute} is not one of our directives. Did you mean ${host.attribute(meant)}?`, el);
  };
}

/** Alpine sets a bound attribute without telling anyone, so `:x-item` and `x-bind:x-item` start nothing. */
function asBound(attribute: string): Slip | undefined {
  const [binder, bound] = attribute.split(':');
  if (!bound) return undefined;
  const name = directiveIn(bound) ?? '';
  const isBinding = binder === '' || binder === host.Alpine.prefixed('bind');
  // `$state` looks for its attribute when it is used, and so finds a bound one.
  if (!isBinding || !directiveNames.has(name) || name === 'state') return undefined;
  return (el) => {
    const fix = named.includes(name) ? `:data-name="${el.getAttribute(attribute)}"` : 'with no colon before it';
    reportOnce(el, `:${bound} has no effect. Write ${bound} ${fix}.`);
  };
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
  // After a navigation, or with its tag after Alpine's, the part is still on its way.
  const isComing = document.querySelector(`script[src*="parts/${part}.js"]`);
  if (!reported.has(part) && !isComing) reportMistake(el, needsPart(subject, part));
  reported.add(part);
}

/** @alpinejs/ui has an `x-menu` and an `x-dialog` too, with parts after a colon and with no value. */
function isAlpineUis(el: Element, attribute: string): boolean {
  if (/-(menu|dialog):/.test(attribute)) return true;
  const isBare = /-(menu|dialog)$/.test(attribute) && !el.getAttribute(attribute);
  return isBare && !el.matches('details, [hidden], :has(> script)');
}
