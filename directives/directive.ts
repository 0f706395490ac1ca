import { messageOf, unknownName } from '../stores/guard.js';
import type { AlpineApi, DirectiveParts, DirectiveTools } from './alpine-api.js';
import type { Host } from './host.js';
import { Lifetime } from './lifetime.js';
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
  const life = new Lifetime();
  const written = el.getAttribute(parts.original);
  const stopRepairing = keepRepaired(el, () => {
    life.stop();
    // A morph changed the attribute itself, and Alpine has yet to hear of it.
    if (el.getAttribute(parts.original) !== written) return;
    try {
      directive(el, parts, life, host);
    } catch (error) {
      life.stop();
      reportMistake(el, `${parts.original}: ${messageOf(error)}`);
    }
  });
  cleanup(() => {
    stopRepairing();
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
  const running = Alpine.effect(() => stopped || callback());
  life.onStop(() => {
    stopped = true;
    Alpine.release(running);
  });
}

export function reportMistake(el: Element, message: string): void {
  console.error(`[cabinet] <${el.localName}${el.id && ` id="${el.id}"`}> ${message}`, el);
}
