import { unknownName } from '../../stores/guard.js';
import { isRecord } from '../../stores/values/values.js';
import { declare, items } from '../bridge.js';

/** Makes `fields` of `object` (all its data, if left out) live in the page's item `key`. Returns the object. */
export function persistObject<Shape extends object>(
  key: string,
  object: Shape,
  fields?: readonly (keyof Shape & string)[],
): Shape {
  if (typeof key !== 'string' || !key || !isRecord(object) || !Array.isArray(fields ?? [])) {
    throw new TypeError('persistObject() takes a key, a plain object and, if not all are saved, a list of its fields.');
  }
  const data = Object.entries(Object.getOwnPropertyDescriptors(object as object))
    .filter(([, property]) => 'value' in property && typeof property.value !== 'function')
    .map(([name]) => name);
  const names: readonly string[] = fields ?? data;
  const stranger = names.find((name) => !Object.hasOwn(object, name));
  if (stranger !== undefined) throw new TypeError(unknownName('field', stranger, data));

  declare(key, { valueDefault: Object.fromEntries(names.map((name) => [name, object[name]])), validate: isRecord });
  // Removing or importing replaces the item's value, so each access asks for it anew.
  const saved = (): Record<string, unknown> => items().getItem(key) as Record<string, unknown>;
  for (const name of names) {
    Object.defineProperty(object, name, {
      get: () => saved()[name],
      set(value) {
        saved()[name] = value;
      },
    });
  }
  return object;
}
