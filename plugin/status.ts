import type { CabinetError } from '../stores/items/errors.js';
import { selfTracking } from '../stores/signals.js';
import { Cabinet } from './cabinet.js';
import { dismissError, lastError, pageShelf } from './page.js';
import { follow } from './progress.js';

const isReady = (): boolean => !pageShelf().isLoading;
const isSaving = (): boolean => pageShelf().queue.isSaving;

/** `$cabinet`: all of `Cabinet`, with reactive status. */
export function createStatus(): object {
  const status = {
    [selfTracking]: true,
    get ready(): boolean {
      return follow(isReady);
    },
    get saving(): boolean {
      return follow(isSaving);
    },
    get error(): CabinetError | null {
      return follow(lastError);
    },
    set error(_: CabinetError | null) {
      dismissError();
    },
  };
  return Object.setPrototypeOf(status, Cabinet) as object;
}
