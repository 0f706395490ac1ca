import { Items, propertiesOf, type DriverName } from '../stores/api.js';
import type { Driver } from '../stores/drivers/driver.js';
import { selfTracking } from '../stores/signals.js';
import { resolveDriver } from './drivers.js';

/** The methods of `Items`, and every other name as an item. */
export type PageItems = Omit<Items, 'persistUsing'> & {
  persistUsing(driver: Driver | DriverName): Promise<void>;
} & Record<string, unknown>;

export function proxyItems(items: Items): PageItems {
  const properties = propertiesOf(items);
  const members = new Map<PropertyKey, () => unknown>([[selfTracking, () => true]]);
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(Items.prototype))) {
    const method = (value as (() => unknown) | undefined)?.bind(items);
    members.set(name, () => method ?? Reflect.get(items, name));
  }
  members.delete('constructor');
  members.set('persistUsing', () => (driver: Driver | DriverName) => items.persistUsing(resolveDriver(driver)));

  const set = (_: object, key: string, value?: unknown): boolean => {
    if (members.has(key)) throw new TypeError(`$items.${key} is taken. Use $items.setItem('${key}', value).`);
    properties.write(key, value);
    return true;
  };

  return new Proxy<PageItems>({} as PageItems, {
    get(_, key) {
      const member = members.get(key);
      if (member || typeof key !== 'string') return member?.();
      return properties.read(key);
    },
    set,
    deleteProperty: set,
    has: (_, key) => members.has(key) || (typeof key === 'string' && items.hasKey(key)),
    ownKeys: () => Object.keys(items.exportItems()),
    getOwnPropertyDescriptor: (_, key) =>
      typeof key === 'string' && items.hasKey(key)
        ? { value: items.getItem(key), writable: true, enumerable: true, configurable: true }
        : undefined,
  });
}
