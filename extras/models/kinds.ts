// How getState and setState tell a model's fields apart, without bundling the classes themselves.
import { Store } from '../../stores/signals.js';

/** A field that follows from others, and is not part of a model's state. */
export abstract class Computed extends Store {}

/** A field that keeps its state in `value`. */
export abstract class Restorable<Value = unknown> extends Store {
  abstract get value(): Value;
  /** @internal `fallback` gives the next value where the field has no way of its own. */
  abstract restore(saved: unknown, fallback: () => unknown): void;
}
