import { observers, type Observer } from './activity.js';

const logger: Observer = {
  event: (name, payload) => console.log('[cabinet] event', name, ...(payload === undefined ? [] : [payload])),
  change: (label, oldValue, value) => console.log('[cabinet] change', label, oldValue, '→', value),
};

/** Prints each event, and each change to a reduced value. Returns the function that stops it. */
export function enableLogging(): () => void {
  observers.add(logger);
  return () => void observers.delete(logger);
}
