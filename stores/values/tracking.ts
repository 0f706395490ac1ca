import { announce, observe, selfTracking } from '../signals.js';
import { countsFromNothing, noteLook, nothingToCountFrom } from './counting.js';
import { copy, fieldsOf, isContainer, isRecord, put, type Container } from './values.js';

/** Runs `edit`. If its new values cannot be saved, that throws before it changes anything. */
export type Editor = (edit: () => void) => void;

type Method = keyof unknown[] | keyof Map<unknown, unknown> | keyof Set<unknown>;

const mutators: ReadonlySet<unknown> = new Set<Method>([
  'push',
  'pop',
  'shift',
  'unshift',
  'splice',
  'reverse',
  'fill',
  'copyWithin',
  'set',
  'add',
  'delete',
  'clear',
]);

/** Hands out proxies of one item's value, which signal reads and pass every nested write through `edit`. */
export class Tracker {
  #edit: Editor;
  #proxies = new WeakMap<object, object>();
  #originals = new WeakMap<object, object>();

  constructor(edit: Editor) {
    this.#edit = edit;
  }

  /** Dates and binary data stay as they are, since native APIs refuse their proxies. */
  wrap(value: unknown, parentPath: unknown[], key: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    let proxy = this.#proxies.get(value);
    if (!proxy && isContainer(value)) {
      proxy = new Proxy(value, this.#traps([...parentPath, key]));
      this.#proxies.set(value, proxy);
      this.#originals.set(proxy, value);
    }
    return proxy ?? value;
  }

  /** A copy to keep. Parts that already belong to this item are not copied, so a moved row is still the same row. */
  adopt(value: unknown, path: unknown[], parent?: object): unknown {
    return copy(value, path, [parent && this.#proxies.get(parent)], (part) => this.#originals.get(part));
  }

  #traps(path: unknown[]): ProxyHandler<Container> {
    const set = (target: Container, key: PropertyKey, value: unknown): boolean => {
      // Assigning a date or binary data to itself is how an edit in place is made known.
      const isSame =
        typeof value !== 'object' && Object.hasOwn(target, key) && Object.is(Reflect.get(target, key), value);
      if (isSame) return true;
      this.#change(target, () => {
        assertCountable(target, path, key, value);
        put(target, key, this.adopt(value, [...path, key], target));
      });
      return true;
    };

    return {
      get: (target, key, proxy) => {
        if (key === selfTracking) return true;
        // An effect that only pushes must not run again when another does.
        if (!mutators.has(key) || isRecord(target)) observe(target);
        if (key === '__proto__' && !Object.hasOwn(target, key)) return undefined;
        const value: unknown = Reflect.get(target, key, key === 'size' && !isRecord(target) ? target : proxy);
        if (value === undefined) noteLook(target, key);
        if (typeof value !== 'function') return this.wrap(value, path, key);
        return isRecord(target) || key === 'constructor' ? value : (this.#method(target, key, path) ?? value);
      },
      // A setter from a class gets the proxy, so that what it changes is seen.
      set: (target, key, value, proxy) =>
        key !== '__proto__' && !Object.hasOwn(target, key) && key in target
          ? Reflect.set(target, key, value, proxy)
          : set(target, key, value),
      // `x-data` defines Alpine's magics on its object, as getters. Expressions find them without that.
      defineProperty: (target, key, property) =>
        'value' in property ? set(target, key, property.value) : String(key).startsWith('$'),
      preventExtensions: () => false,
      deleteProperty: (target, key) => {
        if (Object.hasOwn(target, key)) this.#change(target, () => Reflect.deleteProperty(target, key));
        return true;
      },
      has(target, key) {
        observe(target);
        return key in target;
      },
      ownKeys(target) {
        observe(target);
        return Reflect.ownKeys(target);
      },
    };
  }

  #method(target: Container, name: PropertyKey, path: unknown[]): ((...args: unknown[]) => unknown) | undefined {
    const call = (subject: object, args: unknown[]): unknown =>
      Reflect.apply(Reflect.get(subject, name), subject, args);
    const wrap = (value: unknown, key: unknown = '*'): unknown => this.wrap(value, path, key);

    // One call is one change, however many elements it moves.
    if (mutators.has(name)) {
      return (...args) => {
        let result: unknown;
        this.#change(target, () => {
          if (name === 'set') assertCountable(target, path, args[0], args[1]);
          const kept = args.map((value, index) =>
            this.adopt(value, [...path, positionOf(target, args, index)], target),
          );
          result = call(target, kept);
        });
        if (name === 'splice') return (result as unknown[] | undefined)?.map((value) => wrap(value));
        return result === target ? this.#proxies.get(target) : wrap(result);
      };
    }
    if (Array.isArray(target)) {
      if (name !== 'sort') return undefined;
      // Templates sort while they render, which must not count as a change once the order is right.
      return (...args) => {
        const sorted = call(target.map(wrap), args) as unknown[];
        const originals = sorted.map((value) => this.#original(value));
        if (originals.some((value, index) => !Object.is(value, target[index]))) {
          this.#change(target, () => Object.assign(target, originals));
        }
        return this.#proxies.get(target);
      };
    }
    if (name === 'get' || name === 'has') {
      return (key) => {
        const found = call(target, [this.#original(key)]);
        if (found === undefined) noteLook(target, key);
        return wrap(found, key);
      };
    }
    return (...args) => {
      const fields = fieldsOf(target).map(([key, value]) => [wrap(key), wrap(value, key)] as const);
      return call(target instanceof Map ? new Map(fields) : new Set(fields.map(([, value]) => value)), args);
    };
  }

  #change(target: Container, edit: () => void): void {
    this.#edit(() => {
      edit();
      announce(target);
    });
  }

  #original(value: unknown): unknown {
    return this.#originals.get(value as object) ?? value;
  }
}

/** `player.hits++` on an unset field would save `NaN`. */
function assertCountable(target: Container, path: unknown[], key: unknown, value: unknown): void {
  if (!countsFromNothing(target, value, key)) return;
  const field = [...path, key].map(String).join('.');
  throw nothingToCountFrom(field, "Check its name, and give it a start in the item's default.");
}

/** Where a method's argument will stand, for error messages. */
function positionOf(target: Container, args: unknown[], index: number): unknown {
  if (Array.isArray(target)) return target.length + index;
  return typeof args[0] === 'string' ? args[0] : '*';
}
