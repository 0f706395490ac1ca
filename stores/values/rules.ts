import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isPromise } from '../awaitable.js';
import { guard } from '../guard.js';
import type { Check, Class, ValueSettings } from './settings.js';
import { copy, fieldsOf, isContainer, isRecord, put } from './values.js';

const maximumWraps = 10_000;

/** The value as the item may hold it: typed, clamped and wrapped. Throws, saying why, if it is refused. */
export function constrain(settings: ValueSettings, value: unknown): unknown {
  const { modularity, validate, each, type } = settings;
  let result = clamp(settings, value);
  if (modularity && typeof result === 'number' && result >= modularity) {
    const callsTooOften = settings.onModular && result / modularity >= maximumWraps + 1;
    if (result === Infinity || callsTooOften) throw new Error(`${result} would wrap over ${maximumWraps} times`);
    result %= modularity;
  }
  if (type) applyType(type, result);
  if (each) for (const element of asList(result)) assertPasses(each, element);
  if (validate) assertPasses(validate, result);
  return result;
}

/** Runs the callbacks that setting `given` earns, now that the item holds `held`. */
export function runCallbacks(settings: ValueSettings, key: string, given: unknown, held: unknown): void {
  const { minimum, maximum, onMinimum, onMaximum, modularity, onModular, triggers } = settings;
  if (!(onMinimum || onMaximum || onModular || triggers) || typeof held === 'object') return;
  const run = <Value>(callback: ((value: Value) => unknown) | undefined, value: Value): void =>
    guard(`A callback of "${key}"`, () => callback?.(value));

  if (typeof held === 'number') {
    if (Number(given) <= minimum!) run(onMinimum, Number(given));
    if (Number(given) >= maximum!) run(onMaximum, Number(given));
    const total = clamp(settings, given) as number;
    const wraps = modularity && onModular ? Math.round((total - held) / modularity) : 0;
    for (let wrap = 1; wrap <= wraps; wrap++) run(onModular, total - wrap * modularity!);
  }
  if (triggers && Object.hasOwn(triggers, held as string)) run(triggers[held as string], held);
}

export function defaultOf(settings: ValueSettings): unknown {
  const value = copy(settings.valueDefault);
  if (settings.type) applyType(settings.type, value);
  return value;
}

/** Gives a loaded value the classes of the default, and its missing fields unless `merge` is off. */
export function complete(value: unknown, template: unknown, addFields: boolean): void {
  if (Array.isArray(value) && Array.isArray(template)) {
    value.forEach((element, index) => complete(element, template[index] ?? template[0], false));
  } else if (isRecord(value) && isRecord(template)) {
    Object.setPrototypeOf(value, Object.getPrototypeOf(template) as object);
    for (const [key, field] of Object.entries(template)) {
      if (Object.hasOwn(value, key)) complete(value[key], field, addFields);
      else if (addFields) put(value, key, copy(field));
    }
  }
}

export function assertPasses(check: Check, value: unknown): void {
  // Some schemas are functions too.
  const schema = (check as Partial<StandardSchemaV1>)['~standard'];
  const result = schema ? schema.validate(value) : (check as (value: unknown) => unknown)(value);
  if (isPromise(result)) {
    // Nobody waits for this answer, so its failure must not surface as an unhandled rejection.
    result.then(undefined, () => {});
    throw Object.assign(new Error(`an async ${schema ? 'schema' : 'function'} cannot check an item`), {
      remedy: 'Give validate or each a function that answers at once. With Yup: (value) => schema.isValidSync(value).',
    });
  }
  const issue = schema && (result as StandardSchemaV1.FailureResult).issues?.[0];
  if (issue) {
    const path = (issue.path ?? []).map((part) => String(typeof part === 'object' ? part.key : part)).join('.');
    throw new Error(path ? `${path}: ${issue.message}` : issue.message);
  }
  if (!result) throw new Error('the value fails its check');
}

export function asList(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new Error('the value is not a list');
  return value;
}

function clamp({ valueDefault, minimum, maximum, modularity }: ValueSettings, value: unknown): unknown {
  if ((minimum ?? maximum ?? modularity) === undefined) return value;
  // Form controls give numbers as text.
  const isNumberItem = typeof valueDefault === 'number';
  const number = isNumberItem && typeof value === 'string' && value.trim() ? Number(value) : value;
  const isRefused = typeof number === 'number' ? Number.isNaN(number) : isNumberItem;
  if (isRefused) throw new Error('the value is not a number');
  if (typeof number !== 'number') return value;
  return Math.min(Math.max(number, minimum ?? -Infinity), maximum ?? Infinity);
}

export function applyType(type: NonNullable<ValueSettings['type']>, value: unknown): void {
  if (typeof type === 'function') {
    if (isRecord(value)) Object.setPrototypeOf(value, type.prototype as object);
  } else if (isContainer(value)) {
    const elementType: Class = Array.isArray(type) ? type[0] : type.map;
    for (const [, element] of fieldsOf(value)) applyType(elementType, element);
  }
}
