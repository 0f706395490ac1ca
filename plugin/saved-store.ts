import type { ItemSettings } from '../stores/api.js';
import { isRecord, put } from '../stores/values/values.js';
import { forwardTo } from './forward.js';
import { declare } from './page.js';

/** An object that forwards to the item `store_` + name, whose default is `object`. */
export function savedStore<Shape extends object>(name: string, object: Shape, settings: ItemSettings): Shape {
  if (!isRecord(object)) throw new TypeError(`Store "${name}" must be an object. Keep a single value in $items.`);
  const item = declare(`store_${name}`, { validate: isRecord, ...settings, valueDefault: liftBehaviour(object) });
  return forwardTo(() => item.get() as object);
}

/** Moves methods and accessors to prototypes, which are not saved and which a loaded value takes from the default. */
function liftBehaviour(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(liftBehaviour);
  if (!isRecord(value)) return value;
  const behaviour = Object.create(Object.getPrototypeOf(value) as object) as object;
  const data = {};
  for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
    if ('value' in property && typeof property.value !== 'function') put(data, key, liftBehaviour(property.value));
    else Object.defineProperty(behaviour, key, { ...property, enumerable: false });
  }
  return Object.setPrototypeOf(
    data,
    Reflect.ownKeys(behaviour).length ? behaviour : (Object.getPrototypeOf(value) as object),
  );
}
