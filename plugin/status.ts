import type { CabinetError } from '../stores/items/errors.js';
import { observe, selfTracking } from '../stores/signals.js';
import { Cabinet } from './cabinet.js';
import { dismissError, lastError, pageShelf } from './page.js';

/** `$cabinet`: all of `Cabinet`, with reactive status. */
export function createStatus(): object {
  const status = {
    [selfTracking]: true,
    get ready(): boolean {
      observe(pageShelf());
      return !pageShelf().isLoading;
    },
    get saving(): boolean {
      observe(pageShelf());
      return pageShelf().queue.isSaving;
    },
    get error(): CabinetError | null {
      return lastError();
    },
    set error(_: CabinetError | null) {
      dismissError();
    },
  };
  return Object.setPrototypeOf(status, Cabinet) as object;
}
