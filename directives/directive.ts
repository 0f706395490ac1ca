import { guard, messageOf, unknownName } from '../stores/guard.js';
import type { AlpineApi, DirectiveParts, DirectiveTools } from './alpine-api.js';
import type { Host } from './host.js';
import { Lifetime } from './lifetime.js';
import { afterMorph, morphEvent, type MorphEvent } from './morph/morph.js';
import { keepRepaired } from './repair.js';

/** A directive throws an `Error` that names the fix when its markup is wrong. All it starts goes into `life`. */
export type Directive = (el: HTMLElement, parts: DirectiveParts, life: Lifetime, host: Host) => void;

export function runDirective(
  directive: Directive,
  host: Host,
  el: HTMLElement,
  parts: DirectiveParts,
  { cleanup }: DirectiveTools,
): void {
  const whileWritten = new Lifetime();
  const life = new Lifetime();
  const written = el.getAttribute(parts.original);
  const start = (): void => {
    life.stop();
    // A morph changed the attribute itself, and Alpine has yet to hear of it.
    if (el.getAttribute(parts.original) !== written) return;
    try {
      directive(el, parts, life, host);
    } catch (error) {
      life.stop();
      reportMistake(el, `${parts.original}: ${messageOf(error)}`);
      // The server may mend what is inside.
      const faulty = el.innerHTML;
      afterMorph(life, el, () => el.innerHTML !== faulty && start());
    }
  };
  keepRepaired(whileWritten, el, start);

  // A morph may turn this element into another, which must get nothing of ours.
  let isSuspended = false;
  const suspend = ({ target, detail: sent }: MorphEvent): void => {
    if (target !== el) return;
    // Directives read these once, as they start.
    const isChanged = (name: string): boolean =>
      sent.hasAttribute(name) && sent.getAttribute(name) !== el.getAttribute(name);
    if (sent.getAttribute(parts.original) === written && !['type', 'data-name'].some(isChanged)) return;
    isSuspended = true;
    life.stop();
  };
  whileWritten.listen(el, morphEvent, suspend, { capture: true });
  // Alpine starts it again only if the directive's own attribute has changed.
  afterMorph(whileWritten, el, () => {
    if (isSuspended) start();
    isSuspended = false;
  });
  cleanup(() => {
    whileWritten.stop();
    life.stop();
  });
}

/** Throws at a modifier that is not known, or that is one of the directive's `parts` written with a dot. */
export function checkModifiers(
  { modifiers, original }: DirectiveParts,
  known: string[] = [],
  parts: string[] = [],
): void {
  const stray = modifiers.find((modifier) => !known.includes(modifier));
  if (stray === undefined) return;
  throw new Error(
    parts.includes(stray) ? `Write ${original.replace('.', ':')}.` : unknownName('modifier', stray, known),
  );
}

/** The attribute's value, for directives that take a name and evaluate nothing. */
export function plainName({ expression, original }: DirectiveParts, example: string): string {
  const name = expression.trim();
  if (name && !/^(['"`{]|\$items\.)/.test(name)) return name;
  throw new Error(`Give a plain name, without quotes or braces, as in ${original}="${example}".`);
}

/** Runs `callback` now, and again whenever something that it read changes, until `life` stops. */
export function effect(Alpine: AlpineApi, life: Lifetime, callback: () => void): void {
  // Alpine still runs an effect that was queued before its release.
  let stopped = false;
  // A first run's mistake goes to our caller. A later one would stop Alpine's queue, and with it every effect.
  let run = callback;
  const running = Alpine.effect(() => stopped || run());
  run = () => guard('An update', callback);
  life.onStop(() => {
    stopped = true;
    Alpine.release(running);
  });
}

export function reportMistake(el: Element, message: string): void {
  console.error(`[cabinet] <${el.localName}${el.id && ` id="${el.id}"`}> ${message}`, el);
}

const reported = new Set<string>();

/** For a mistake that may stand inside `x-for`, and would otherwise be reported for every row. */
export function reportOnce(el: Element, message: string): void {
  if (!reported.has(message)) reportMistake(el, message);
  reported.add(message);
}
