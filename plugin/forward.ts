import { selfTracking } from '../stores/signals.js';

/**
 * An object that stands for whatever `current` returns, since removing, importing or loading an item replaces its
 * value. It can be a store, and the data of any number of components.
 */
export function forwardTo<Shape extends object>(current: (isWriting?: boolean) => object): Shape {
  return new Proxy({} as Shape, {
    get: (_, key) => key === selfTracking || Reflect.get(current(), key),
    set: (_, key, value) => Reflect.set(current(true), key, value),
    has: (_, key) => Reflect.has(current(), key),
    deleteProperty: (_, key) => Reflect.deleteProperty(current(), key),
    ownKeys: () => Reflect.ownKeys(current()),
    // `x-data` defines Alpine's magics on its object, as getters. Expressions find them without that.
    defineProperty: (_, key, property) => !('value' in property) || Reflect.set(current(true), key, property.value),
    getOwnPropertyDescriptor(_, key) {
      const source = current();
      const own = Reflect.getOwnPropertyDescriptor(source, key);
      // A store's methods are on its prototype, where older versions of Alpine do not look.
      const isInherited = !own && key in source && !(key in Object.prototype);
      return own || isInherited ? { ...own, configurable: true } : undefined;
    },
  });
}
