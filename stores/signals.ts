type Reactive = <Value extends object>(value: Value) => Value;

/** Effects test for `mark` on the reactive side. Deleting it wakes them, at under half the cost of an assignment. */
interface Cell {
  plain: { mark?: true };
  reactive: { mark?: true };
}

let makeReactive: Reactive | undefined;
let cells = new WeakMap<object, Cell>();

/** Connects the stores to a reactivity engine. Without one, `observe` and `announce` do nothing. */
export function useReactivity(reactive: Reactive): void {
  makeReactive = reactive;
  cells = new WeakMap();
}

/** Makes the running effect depend on `subject`. */
export function observe(subject: object): void {
  if (!makeReactive) return;
  let cell = cells.get(subject);
  if (!cell) {
    const plain = {};
    cells.set(subject, (cell = { plain, reactive: makeReactive(plain) }));
  }
  Reflect.has(cell.reactive, 'mark');
}

/** Runs the effects that observed `subject` again. */
export function announce(subject: object): void {
  const cell = cells.get(subject);
  if (!cell) return;
  cell.plain.mark = true;
  delete cell.reactive.mark;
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
