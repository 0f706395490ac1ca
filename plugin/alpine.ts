import type { AlpineApi } from '../directives/alpine-api.js';
import { guard } from '../stores/guard.js';

let current: AlpineApi | undefined;
const waiting: ((Alpine: AlpineApi) => void)[] = [];

/** Runs `callback` once the plugin has been handed an Alpine. */
export function withAlpine(callback: (Alpine: AlpineApi) => void): void {
  if (current) callback(current);
  else waiting.push(callback);
}

export function provideAlpine(Alpine: AlpineApi): void {
  current = Alpine;
  for (const callback of waiting.splice(0)) guard('A store', () => callback(Alpine));
}

export function currentAlpine(): AlpineApi | undefined {
  return current;
}
