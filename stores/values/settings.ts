import type { StandardSchemaV1 } from '@standard-schema/spec';

// Declared as a method, so that a callback may name a narrower parameter type than we can promise.
type Callback<Value, Result = unknown> = { call(value: Value): Result }['call'];

/** A predicate, or a Standard Schema such as Zod's or Valibot's. */
export type Check<Value = unknown> = Callback<Value> | StandardSchemaV1;

export type Class = abstract new (...args: never[]) => object;

export interface Middleware {
  encode?(value: unknown, key: string): unknown;
  decode?(value: unknown, key: string): unknown;
}

/** The settings of an item that say what it may hold, and how that is written as text. */
export interface ValueSettings<Value = unknown> {
  /** Copied for each use, and never written until the item is changed. */
  valueDefault?: Value;
  /** `false` keeps the default's fields out of saved objects. */
  merge?: boolean;
  minimum?: number;
  maximum?: number;
  /** Gets the value before clamping. */
  onMinimum?: Callback<number>;
  /** Gets the value before clamping. */
  onMaximum?: Callback<number>;
  modularity?: number;
  /** Runs once a wrap, with what is left. */
  onModular?: Callback<number>;
  /** Callbacks by the value that sets them off. */
  triggers?: Record<string | number, Callback<Value>>;
  validate?: Check<Value>;
  /** Checks every element of a list. */
  each?: Check;
  version?: number;
  /** By the version that each step leads to. */
  migrate?: Record<number, Callback<unknown>>;
  /** Seconds from the last change until the item returns to its default. */
  ttl?: number;
  /** The class of the value, of a list's elements or of a map's. */
  type?: Class | [Class] | { map: Class };
  /** A foreign key to take the first value from. */
  from?: string;
  middlewares?: Middleware[];
}
