import type { Middleware } from '../../stores/values/settings.js';

/** Prints an item's value on its way to storage and back. */
export const consoleMiddleware: Middleware = {
  encode: (value, key) => print('save', key, value),
  decode: (value, key) => print('load', key, value),
};

function print(action: string, key: string, value: unknown): unknown {
  console.log('[cabinet]', action, key, value);
  return value;
}
