type Reactive = <Value extends object>(value: Value) => Value;

let engine: Reactive | undefined;
const signals = new WeakMap<object, Signal>();

/** Connects the stores to a reactivity engine. Without one, `observe` and `announce` do nothing. */
export function useReactivity(reactive: Reactive): void {
  engine = reactive;
}

/** Effects test for a mark on a reactive object. Deleting it wakes them, at under half the cost of an assignment. */
export class Signal {
  #engine?: Reactive;
  #plain!: { mark?: true };
  #reactive!: { mark?: true };

  observe(): void {
    if (!engine) return;
    if (this.#engine !== engine) {
      this.#engine = engine;
      this.#plain = Object.create(null) as object;
      this.#reactive = engine(this.#plain);
    }
    Reflect.has(this.#reactive, 'mark');
  }

  announce(): void {
    const isObserved = engine && this.#engine === engine;
    if (!isObserved) return;
    this.#plain.mark = true;
    delete this.#reactive.mark;
  }
}

/** Makes the running effect depend on `subject`. */
export function observe(subject: object): void {
  if (!engine) return;
  let signal = signals.get(subject);
  if (!signal) {
    signal = new Signal();
    signals.set(subject, signal);
  }
  signal.observe();
}

/** Runs the effects that observed `subject` again. */
export function announce(subject: object): void {
  signals.get(subject)?.announce();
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
