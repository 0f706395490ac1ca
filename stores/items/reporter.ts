import { guard } from '../guard.js';
import type { CabinetError } from '../values/errors.js';

/** Logs each kind of failure once for each key, and passes every failure on to `handler`. */
export function createReporter(handler?: (error: CabinetError) => void): (error: CabinetError) => void {
  const logged = new Set<string>();
  let isReporting = false;
  return (error) => {
    const kind = `${error.code} ${error.key}`;
    if (!logged.has(kind)) console.error(`[cabinet] ${error.code}: ${error.message}`);
    logged.add(kind);
    // A handler's own write may fail too.
    if (isReporting) return;
    isReporting = true;
    guard('onPersistError', () => handler?.(error));
    isReporting = false;
  };
}
