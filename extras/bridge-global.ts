// bridge.ts for the extras script, which reaches the page's stores through globals and carries no copy of them.
import type { AlpineApi } from '../directives/alpine-api.js';
import type { Cabinet } from '../plugin/cabinet.js';
import * as signals from '../stores/signals.js';
import type * as bridge from './bridge.js';

type PageAlpine = AlpineApi & { evaluate(el: Element, expression: string): unknown };

interface Globals {
  Cabinet?: typeof Cabinet;
  Alpine?: PageAlpine;
}

let isSignalling = false;
let engine: bridge.Engine | undefined;

export const { announce } = signals;

export const observe: typeof bridge.observe = (subject) => {
  const { Alpine } = globalThis as Globals;
  if (!isSignalling && Alpine?.reactive) {
    isSignalling = true;
    signals.useReactivity((value) => Alpine.reactive(value));
  }
  signals.observe(subject);
};

export const items: typeof bridge.items = () => cabinet()[cabinet().Items.type as never];

export const declare: typeof bridge.declare = (key, settings) => cabinet().configure({ values: { [key]: settings } });

/** None until the plugin is installed, since items signal nothing before that. */
export const currentEngine: typeof bridge.currentEngine = () => {
  const { Alpine } = globalThis as Globals;
  if (!engine && Alpine?.evaluate && hasPlugin(Alpine)) engine = Alpine;
  return engine;
};

export const onEngineChange: typeof bridge.onEngineChange = (callback) => {
  document.addEventListener('alpine:initialized', callback);
  // The plugin catches up a moment after its tag if Alpine has started already.
  setTimeout(callback);
};

function cabinet(): typeof Cabinet {
  const found = (globalThis as Globals).Cabinet;
  if (found?.configure) return found;
  throw new Error("This needs the page's items. Load cabinet.min.js or cabinet.alpine.min.js before calling it.");
}

// A magic wins over data of the same name, and the data keeps a missing magic from being an error.
function hasPlugin(Alpine: PageAlpine): boolean {
  const probe = document.createElement('div');
  Alpine.addScopeToNode(probe, { $cabinet: false });
  return !!Alpine.evaluate(probe, '$cabinet');
}
