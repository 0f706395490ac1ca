export type Container = Record<string, unknown> | unknown[] | Map<unknown, unknown> | Set<unknown>;
export type Field = [key: unknown, value: unknown];

export const maximumDepth = 100;

export const binaryKinds = /^(ArrayBuffer|(Big)?(Int|Uint|Float)\d+(Clamped)?Array)$/;

/** `Object`, `Array`, `Map`, `Date`, `Number` and so on, also for values from another frame. */
export function kindOf(value: unknown): string {
  const tag = Object.prototype.toString.call(value);
  // The usual answer is given without making a new string.
  return tag === '[object Object]' ? 'Object' : tag.slice(8, -1);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && kindOf(value) === 'Object';
}

export function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && ['Object', 'Array', 'Map', 'Set'].includes(kindOf(value));
}

export function fieldsOf(container: Container): Field[] {
  if (isRecord(container)) return Object.entries(container);
  return kindOf(container) === 'Map'
    ? ([...container] as Field[])
    : Array.from(container, (value, index) => [index, value]);
}

/** Replaces what a container holds. */
export function fill<Target extends Container>(target: Target, fields: Field[]): Target {
  if (Array.isArray(target)) {
    target.length = 0;
    for (const [, value] of fields) target.push(value);
  } else if (isRecord(target)) {
    for (const key of Object.keys(target)) delete target[key];
    for (const [key, value] of fields) put(target, key as string, value);
  } else {
    target.clear();
    for (const [key, value] of fields) {
      if (target instanceof Map) target.set(key, value);
      else target.add(value);
    }
  }
  return target;
}

/** Assignment for which `__proto__` is an ordinary key. */
export function put(target: object, key: PropertyKey, value: unknown): void {
  if (key !== '__proto__') (target as Record<PropertyKey, unknown>)[key] = value;
  else Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/**
 * A deep copy. Throws, naming the path, at anything that cannot be saved.
 * `reuse` may give an object that stands in for its copy.
 */
export function copy<Value>(
  value: Value,
  path: unknown[] = [],
  ancestors: unknown[] = [],
  reuse?: (value: object) => unknown,
): Value {
  const type = typeof value;
  if (value === null || (type !== 'object' && type !== 'function' && type !== 'symbol')) return value;
  const kind = kindOf(value);
  const refuse = (what: string): never => {
    throw new Error(`${what} at ${path.slice(0, 10).join('.')} cannot be saved`);
  };

  if (kind === 'Date') return new Date(value as Date) as Value;
  if (kind === 'ArrayBuffer') return (value as ArrayBuffer).slice(0) as Value;
  if (!isContainer(value)) {
    if (binaryKinds.test(kind)) return new globalThis[kind as 'Uint8Array'](value as Uint8Array) as Value;
    return refuse(type === 'object' ? `a ${kind}` : `a ${type}`);
  }
  if (ancestors.includes(value)) refuse('a cycle');
  if (path.length > maximumDepth) refuse(`nesting over ${maximumDepth} deep`);

  ancestors.push(value);
  const fields = fieldsOf(value).map((field): Field => {
    path.push(field[0]);
    const copied = field.map((part) => copy(part, path, ancestors, reuse)) as Field;
    path.pop();
    return copied;
  });
  ancestors.pop();
  return (reuse?.(value) ?? fill(emptyLike(value), fields)) as Value;
}

function emptyLike(container: Container): Container {
  if (isRecord(container)) return Object.create(Object.getPrototypeOf(container) as object) as Container;
  if (Array.isArray(container)) return [];
  return kindOf(container) === 'Map' ? new Map() : new Set();
}
