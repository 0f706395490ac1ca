import type { CabinetError } from '../stores/items/errors.js';
import { selfTracking } from '../stores/signals.js';
import { Cabinet } from './cabinet.js';
import { dismissError, lastError, pageShelf } from './page.js';
import { follow, isLoading } from './progress.js';

const isReady = (): boolean => !isLoading(pageShelf());
const isSaving = (): boolean =>
  pageShelf().queue.due.size > 0 ||
  pageShelf()
    .entries()
    .some((entry) => entry.writes.length);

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
