import { OptionType } from '../directives/menu/schema.js';
import { clearAll, exportSave, importSave, usage, type SaveSource } from '../stores/api-optional.js';
import { Items, startExpression, type Attempt, type DriverName, type ItemSettings } from '../stores/api.js';
import { Dialogs } from '../stores/dialogs/dialogs.js';
import type { Driver } from '../stores/drivers/driver.js';
import { createStorage } from '../stores/drivers/memory.js';
import { lazy } from '../stores/lazy.js';
import { ModEventNames, Mods } from '../stores/mods/mods.js';
import { collectionKeysItemName, State } from '../stores/state/state.js';
import { withAlpine } from './alpine.js';
import { Display } from './display.js';
import { download } from './download.js';
import { drivers } from './drivers.js';
import { useIndexedDb } from './indexeddb.js';
import { proxyItems, type PageItems } from './items-proxy.js';
import { configure, pageDialogs, pageItems, pageMods, pageState, pageStore } from './page.js';
import { persistDriver } from './persist-driver.js';
import { savedStore } from './saved-store.js';

useIndexedDb();

const items = lazy('$items', () => proxyItems(pageItems()));

/** The page's stores and settings. */
export const Cabinet = {
  Items,
  State,
  Mods,
  Dialogs,
  ModEventNames,
  Display,
  OptionType,
  collectionKeysItemName,
  createStorage,
  drivers,
  configure,
  /** For `$persist(0).using($cabinet.driver)`. */
  driver: persistDriver,

  get items(): PageItems {
    startExpression();
    return items();
  },
  get state(): State {
    return pageState();
  },
  get mods(): Mods {
    return pageMods();
  },
  get dialogs(): Dialogs {
    return pageDialogs();
  },
  get [Items.type](): Items {
    return pageItems();
  },
  get [State.type](): State {
    return pageState();
  },
  get [Dialogs.type](): Dialogs {
    return pageDialogs();
  },
  get [Mods.type](): Mods {
    return pageMods();
  },

  /** Resolves when the saved values are loaded, or the first attempt has failed. */
  get ready(): Promise<void> {
    return pageItems().ready;
  },

  /** What the new driver holds wins, the rest is carried over, and the old one is left alone. */
  persistUsing(storage: Driver | DriverName): Promise<void> {
    configure({ storage: storage ?? {} });
    // Not before the caller's other settings, which may change where the store looks.
    return Promise.resolve().then(() => pageItems().ready);
  },

  flush: (): Promise<void> => pageItems().flush(),

  /** Bytes by key. */
  usage: (): Record<string, number> => usage(pageItems()),

  /** Removes all of ours on every driver in use. */
  clearAll(): Promise<void> {
    pageStore().progress.dismissError();
    return clearAll(pageItems());
  },

  exportSave: (): string => exportSave(pageItems()),

  download: (name?: string): Promise<void> => download(typeof name === 'string' ? name : undefined),

  /** All or nothing. Never rejects: a refusal is reported like any failure, and is in the result. */
  importSave(source: SaveSource | undefined): Promise<Attempt<undefined>> {
    pageStore().progress.dismissError();
    return importSave(pageItems(), source);
  },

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

  /** Adds a member, built at first use, that markup reaches as `$cabinet.name`. */
  provide<Self>(this: Self, name: string, factory: (cabinet: Self) => unknown): void {
    if (name in Cabinet || name === 'saving' || name === 'error')
      throw new Error(`Cabinet.${name} is taken. Use another name.`);
    Object.defineProperty(Cabinet, name, { get: lazy(name, () => factory(Cabinet as Self)) });
  },
};
