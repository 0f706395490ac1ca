import { selfTracking } from '../stores/signals.js';
import type { CabinetError } from '../stores/values/errors.js';
import { Cabinet } from './cabinet.js';
import { pageStore } from './page.js';

/** `$cabinet`: all of `Cabinet`, with reactive status. */
export function createStatus(): object {
  const status = {
    [selfTracking]: true,
    get ready(): boolean {
      return pageStore().progress.ready;
    },
    get saving(): boolean {
      return pageStore().progress.saving;
    },
    get error(): CabinetError | null {
      return pageStore().progress.error;
    },
    set error(_: CabinetError | null) {
      pageStore().progress.dismissError();
    },
  };
  return Object.setPrototypeOf(status, Cabinet) as object;
}
