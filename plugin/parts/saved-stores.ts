import type { ItemSettings } from '../../stores/api.js';
import { withAlpine } from '../alpine.js';
import type { Part } from '../part.js';
import { persistDriver } from '../persist-driver.js';
import { savedStore } from '../saved-store.js';
import { storePart } from './store.js';

const members = {
  /** For `$persist(0).using($cabinet.driver)`. */
  driver: persistDriver,

  /** An Alpine store, `$store.name`, that is saved. `persist` may be the settings of its item. */
  store<Shape extends object>(name: string, object: Shape, persist: boolean | ItemSettings = true): Shape {
    const store: Shape & { init?(): void } = persist
      ? savedStore(name, object, persist === true ? {} : persist)
      : object;
    let registered = store;
    withAlpine((Alpine) => {
      Alpine.store(name, store);
      registered = Alpine.store(name) as Shape;
      // Alpine looks only for an `init` of the object's own.
      if (!Object.hasOwn(store, 'init')) registered.init?.();
    });
    return registered;
  },
};

export type SavedStoresMembers = typeof members;

export const savedStoresPart: Part = { needs: [storePart], members };
