import type { AlpineApi } from '../directives/alpine-api.js';
import { magicPattern } from './catalogue.js';
import { install } from './install.js';
import type { Part } from './part.js';
import { attributesUsingUs, directiveIn } from './scan.js';

// For a tag that comes when Alpine is running already.

const livewireComponent = '[wire\\:id]';

let probeCount = 0;

/** `wire:navigate` pauses Alpine while it loads our tag, and then starts the new body with no event. */
export function joinNavigation(Alpine: AlpineApi, parts: Part[]): void {
  install(Alpine, parts);
  Alpine.interceptInit((el) => {
    const root = document.documentElement;
    if (el === document.body && !root.hasAttribute('data-cabinet'))
      queueMicrotask(() => startAttributes(Alpine, root, parts));
  });
}

/** Has Alpine run an element's attributes that use us, by showing them to it as new ones. */
function startAttributes(Alpine: AlpineApi, el: Element, parts: Part[]): void {
  const attributes = attributesUsing(parts, el);
  Alpine.mutateDom(() => attributes.forEach((attribute) => el.removeAttributeNode(attribute)));
  for (const attribute of attributes) el.setAttributeNode(attribute);
}

/** Calls back if Alpine has started, which shows in its handling a new attribute. */
export function whenRunning(Alpine: AlpineApi, callback: () => void): void {
  const root = document.documentElement;
  // A name of its own, since several parts may ask at once.
  const name = `cabinet-probe-${++probeCount}`;
  const probe = Alpine.prefixed(name);
  let isRunning = false;
  Alpine.directive(name, () => (isRunning = true));
  root.setAttribute(probe, '');
  queueMicrotask(() => {
    root.removeAttribute(probe);
    if (isRunning) callback();
  });
}

/** Alpine started without us, so the elements that use our directives or magics are started again. */
export function catchUp(Alpine: AlpineApi, parts: Part[]): void {
  install(Alpine, parts);
  // Alpine throws the errors of its first pass from timers, and they no longer matter.
  const excuse = (event: ErrorEvent): unknown => magicPattern.test(event.message) && event.preventDefault();
  addEventListener('error', excuse);
  setTimeout(() => removeEventListener('error', excuse));

  const visit = (el: Element): void => {
    const usesUs = attributesUsing(parts, el).length > 0;
    // A Livewire component cannot start twice. Around one, Alpine is only told of the attributes.
    if (usesUs && !el.matches(livewireComponent) && !el.querySelector(livewireComponent)) {
      Alpine.destroyTree(el);
      Alpine.initTree(el);
      return;
    }
    startAttributes(Alpine, el, parts);
    [...el.children].forEach(visit);
  };
  visit(document.documentElement);
}

function attributesUsing(parts: Part[], el: Element): Attr[] {
  return attributesUsingUs(el).filter(({ name, value }) =>
    parts.some(
      ({ directives = {}, magics = {} }) =>
        Object.hasOwn(directives, directiveIn(name) ?? '') ||
        Object.keys(magics).some((magic) => value.includes(`$${magic}`)),
    ),
  );
}
