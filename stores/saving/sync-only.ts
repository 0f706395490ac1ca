import { isPromise } from '../awaitable.js';
import type { Adapter } from '../drivers/adapter.js';

/** Every write reads first, so an async driver is turned away before anything in it changes. */
export function syncOnly(adapter: Adapter): Adapter {
  return { ...adapter, read: (key) => atOnce(adapter.read(key)), keys: () => atOnce(adapter.keys()) };
}

/** It counts as a denial, which is reported once and keeps the items in memory. */
export function refuseAsyncDriver(): never {
  throw Object.assign(new Error('this driver needs a part that is not loaded, so nothing is read or saved'), {
    code: 'unavailable',
    remedy: 'Add dist/parts/indexeddb.js, or the plugin alpine-cabinet/indexeddb.',
  });
}

function atOnce<Answer>(answer: Answer): Answer {
  if (!isPromise(answer)) return answer;
  // Nobody waits for this answer, so its failure must not surface as an unhandled rejection.
  answer.then(undefined, () => {});
  return refuseAsyncDriver();
}
