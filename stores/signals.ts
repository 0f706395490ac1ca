type Reactive = <Value extends object>(value: Value) => Value;

let makeReactive: Reactive | undefined;
let cells = new WeakMap<object, { revision: number }>();
let revision = 0;

/** Connects the stores to a reactivity engine. Without one, `observe` and `announce` do nothing. */
export function useReactivity(reactive: Reactive): void {
  makeReactive = reactive;
  cells = new WeakMap();
}

/** Makes the running effect depend on `subject`. */
export function observe(subject: object): void {
  if (!makeReactive) return;
  let cell = cells.get(subject);
  if (!cell) cells.set(subject, (cell = makeReactive({ revision })));
  Reflect.get(cell, 'revision');
}

/** Runs the effects that observed `subject` again. */
export function announce(subject: object): void {
  const cell = cells.get(subject);
  if (cell) cell.revision = ++revision;
}

/** Marks an object that signals its own changes, so that Alpine does not wrap it in a proxy. */
export const selfTracking = '__v_skip';

/** Base of the store classes, whose private fields would be out of reach behind Alpine's proxy. */
export class Store {
  /** @internal */
  get [selfTracking](): boolean {
    return true;
  }
}
