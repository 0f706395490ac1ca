import type { AlpineApi } from '../directives/alpine-api.js';
import { preparePage } from '../directives/prepare.js';
import { messageOf, spellingProblem } from '../stores/guard.js';
import { currentAlpine } from './alpine.js';
import { Cabinet } from './cabinet.js';
import { attributesUsingUs, install } from './install.js';
import { magicPattern } from './magics.js';
import { namespaced } from './page.js';
import { readScriptSettings, scriptSettingNames } from './settings.js';
import { announceTag, followTags } from './tags.js';

const globals = globalThis as { Cabinet?: Partial<typeof Cabinet>; Alpine?: AlpineApi };

const livewireComponent = '[wire\\:id]';

/** Sets the page up from a script tag, before or after Alpine's. A later tag can only change the scope. */
export function loadScript(): void {
  const tag = document.currentScript as HTMLScriptElement | null;
  if (globals.Cabinet?.configure) return announceTag(tag);
  // The extras' tag may have come first.
  globals.Cabinet = Object.assign(Cabinet, globals.Cabinet instanceof Element ? {} : globals.Cabinet);

  const data = tag?.dataset ?? {};
  const slip = spellingProblem('data-* setting', Object.keys(data), scriptSettingNames);
  if (slip) console.error(`[cabinet] <script> ${slip}`);
  // One at a time, so that a mistake in one does not drop the others.
  for (const [name, value] of Object.entries(readScriptSettings(data))) {
    try {
      Cabinet.configure({ [name]: value });
    } catch (error) {
      console.error(`[cabinet] <script> ${messageOf(error)}`);
    }
  }

  preparePage((name) => `x-${namespaced(name)}`);
  if (tag) followTags(tag);

  document.addEventListener('alpine:init', () => globals.Alpine && install(globals.Alpine));
  const { Alpine } = globals;
  if (Alpine?.directive) {
    if (document.readyState === 'complete') joinNavigation(Alpine);
    whenRunning(Alpine, () => catchUp(Alpine));
  }
  addEventListener('load', () => setTimeout(warnWithoutAlpine, 3000));
}

function warnWithoutAlpine(): void {
  if (currentAlpine() || !document.querySelector('[x-items], [x-item], [x-display], [x-menu], [x-dialog]')) return;
  console.warn('[cabinet] Alpine has not started. Load it as window.Alpine, or use cabinet.alpine.min.js.');
}

/** `wire:navigate` pauses Alpine while it loads our tag, and then starts the new body with no event. */
function joinNavigation(Alpine: AlpineApi): void {
  install(Alpine);
  Alpine.interceptInit((el) => {
    const root = document.documentElement;
    if (el === document.body && !root.hasAttribute('data-cabinet')) queueMicrotask(() => startAttributes(Alpine, root));
  });
}

/** Has Alpine run an element's attributes that use us, by showing them to it as new ones. */
function startAttributes(Alpine: AlpineApi, el: Element): void {
  const attributes = attributesUsingUs(Alpine, el);
  Alpine.mutateDom(() => attributes.forEach((attribute) => el.removeAttributeNode(attribute)));
  for (const attribute of attributes) el.setAttributeNode(attribute);
}

/** Calls back if Alpine has started, which shows in its handling a new attribute. */
function whenRunning(Alpine: AlpineApi, callback: () => void): void {
  const root = document.documentElement;
  const probe = Alpine.prefixed('cabinet-probe');
  let isRunning = false;
  Alpine.directive('cabinet-probe', () => (isRunning = true));
  root.setAttribute(probe, '');
  queueMicrotask(() => {
    root.removeAttribute(probe);
    if (isRunning) callback();
  });
}

/** Alpine started without us, so the elements that use our directives or magics are started again. */
function catchUp(Alpine: AlpineApi): void {
  install(Alpine);
  // Alpine throws the errors of its first pass from timers, and they no longer matter.
  const excuse = (event: ErrorEvent): unknown => magicPattern.test(event.message) && event.preventDefault();
  addEventListener('error', excuse);
  setTimeout(() => removeEventListener('error', excuse));

  const visit = (el: Element): void => {
    const usesUs = attributesUsingUs(Alpine, el).length > 0;
    // A Livewire component cannot start twice. Around one, Alpine is only told of the attributes.
    if (usesUs && !el.matches(livewireComponent) && !el.querySelector(livewireComponent)) {
      Alpine.destroyTree(el);
      Alpine.initTree(el);
      return;
    }
    startAttributes(Alpine, el);
    [...el.children].forEach(visit);
  };
  visit(document.documentElement);
}
