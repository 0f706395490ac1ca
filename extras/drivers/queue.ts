import { andThen, isPromise, type Awaitable } from '../../stores/awaitable.js';

export type Queue = <Result>(name: string, task: () => Awaitable<Result>) => Awaitable<Result>;

/** Runs the tasks of one name in turn. A task that need not wait runs at once, so a sync driver stays sync. */
export function createQueue(): Queue {
  const lasts = new Map<string, PromiseLike<void>>();
  return (name, task) => {
    const result = andThen(lasts.get(name), task);
    if (isPromise(result)) {
      const forget = (): void => {
        if (lasts.get(name) === last) lasts.delete(name);
      };
      const last: PromiseLike<void> = result.then(forget, forget);
      lasts.set(name, last);
    }
    return result;
  };
}
