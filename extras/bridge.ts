// What the extras need of the page. The extras script is built with bridge-global.ts in place of this file.
import { effect, reactive, stop } from '@vue/reactivity';
import { currentAlpine, withAlpine } from '../plugin/alpine.js';
import { configure, pageItems } from '../plugin/page.js';
import type { Items } from '../stores/items/items.js';
import type { ItemSettings } from '../stores/items/settings.js';
import { useReactivity } from '../stores/signals.js';

export { announce, observe } from '../stores/signals.js';

/** Runs effects on the reactivity that the stores signal to. */
export interface Engine {
  effect(callback: () => void): unknown;
  release(runner: never): void;
}

let standalone: Engine | undefined;

export function items(): Items {
  return pageItems();
}

export function declare(key: string, settings: ItemSettings): void {
  configure({ values: { [key]: settings } });
}

/** Alpine or, until there is one, the library that Alpine itself is built on. */
export function currentEngine(): Engine | undefined {
  const alpine = currentAlpine();
  if (!alpine && !standalone) {
    useReactivity(reactive as <Value>(value: Value) => Value);
    standalone = { effect, release: stop };
  }
  return alpine ?? standalone;
}

/** Calls back when `currentEngine` may have changed. */
export function onEngineChange(callback: () => void): void {
  withAlpine(callback);
}
