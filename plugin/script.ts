import type { AlpineApi } from '../directives/alpine-api.js';
import { preparePage } from '../directives/prepare.js';
import { messageOf, spellingProblem } from '../stores/guard.js';
import { currentAlpine } from './alpine.js';
import { Cabinet } from './cabinet.js';
import { attributePattern, install, magicPattern } from './install.js';
import { namespaced } from './page.js';
import { readScriptSettings, scriptSettingNames } from './settings.js';

const globals = globalThis as { Cabinet?: Partial<typeof Cabinet>; Alpine?: AlpineApi };

/** Sets the page up from a script tag, before or after Alpine's. A second tag does nothing. */
export function loadScript(): void {
  if (globals.Cabinet?.configure) return;
  // The extras' tag may have come first.
  globals.Cabinet = Object.assign(Cabinet, globals.Cabinet instanceof Element ? {} : globals.Cabinet);

  const data = document.currentScript?.dataset ?? {};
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

  document.addEventListener('alpine:init', () => globals.Alpine && install(globals.Alpine));
  const { Alpine } = globals;
  if (Alpine?.directive) whenRunning(Alpine, () => catchUp(Alpine));
  addEventListener('load', () => setTimeout(warnWithoutAlpine, 3000));
}

function warnWithoutAlpine(): void {
  if (currentAlpine() || !document.querySelector('[x-items], [x-item], [x-display], [x-menu], [x-dialog]')) return;
  console.warn('[cabinet] Alpine has not started. Load it as window.Alpine, or use cabinet.alpine.min.js.');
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
  const pattern = attributePattern(Alpine);
  // Alpine throws the errors of its first pass from timers, and they no longer matter.
  const excuse = (event: ErrorEvent): unknown => magicPattern.test(event.message) && event.preventDefault();
  addEventListener('error', excuse);
  setTimeout(() => removeEventListener('error', excuse));

  const visit = (el: Element): void => {
    if ([...el.attributes].some(({ name, value }) => pattern.test(name) || magicPattern.test(value))) {
      Alpine.destroyTree(el);
      Alpine.initTree(el);
    } else [...el.children].forEach(visit);
  };
  visit(document.documentElement);
}
