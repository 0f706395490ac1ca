import { createStage } from '../directives/dialog/stage.js';
import { Dialogs } from '../stores/dialogs/dialogs.js';
import { unknownName } from '../stores/guard.js';
import type { Entry } from '../stores/items/entry.js';
import type { CabinetError } from '../stores/items/errors.js';
import type { Item } from '../stores/items/item.js';
import { Items, shelfOf } from '../stores/items/items.js';
import type { ItemSettings } from '../stores/items/settings.js';
import type { Shelf } from '../stores/items/shelf.js';
import { copy } from '../stores/items/values.js';
import { lazy } from '../stores/lazy.js';
import { Mods } from '../stores/mods/mods.js';
import { State } from '../stores/state/state.js';
import { withAlpine } from './alpine.js';
import { drivers, resolveDriver } from './drivers.js';
import { eraseElsewhere } from './erase.js';
import { noteProgress } from './progress.js';
import { scopedPrefix, type CabinetSettings } from './settings.js';

export const settings: CabinetSettings = { autoSave: true, saveDelay: 100, storage: 'local' };

const settingNames = [
  ...'autoSave saveDelay prefix storage defaults values onPersistError persist scope'.split(' '),
  ...'namespace wording classNames styles'.split(' '),
];

let shelf: Shelf | undefined;
let failure: { error: CabinetError; entry?: Entry } | undefined;

export const pageItems: () => Items = lazy('items', () => {
  const items = new Items({
    ...settings,
    prefix: scopedPrefix(settings.prefix, settings.scope),
    storage: drivers.memory(),
    values: undefined,
    onPersistError: report,
  });
  shelf = shelfOf(items);
  shelf.onProgress = () => noteProgress(shelf!);
  shelf.onRemoveUndeclared = ({ entry }) => {
    if (settings.persist !== false) void eraseElsewhere(shelf!, entry.key, entry.key, entry.connection.name);
  };
  // The store begins in memory, where a kiosk's items stay, so no driver can fail before the store exists.
  const { driverFor, driver: memory } = shelf;
  shelf.driverFor = ({ storage = shelf!.driver, persist }) =>
    settings.persist === false ? memory : driverFor({ storage: resolveDriver(storage), persist });
  shelf.driver = resolveDriver(settings.storage!);
  return items;
});

export const pageState: () => State = lazy('state', () => new State({ itemsHolder: pageItems() }));

export const pageMods: () => Mods = lazy(
  'mods',
  () => new Mods({ itemsHolder: pageItems(), transformModName: (name) => `mod_${name}` }),
);

export const pageDialogs: () => Dialogs = lazy('dialogs', () => {
  const stage = createStage({
    settings,
    dialogs: pageDialogs,
    addDirective: (el) => withAlpine((Alpine) => el.setAttribute(Alpine.prefixed(namespaced('dialog')), '')),
  });
  return new Dialogs({ itemsHolder: pageItems(), stage });
});

export function namespaced(name: string): string {
  return settings.namespace ? `${settings.namespace}-${name}` : name;
}

export function pageShelf(): Shelf {
  return shelfOf(pageItems());
}

/** Takes effect at once, also while the page runs. Nothing changes if a setting is refused. */
export function configure(changes: CabinetSettings): void {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  for (const [name] of given) {
    if (!settingNames.includes(name)) throw new TypeError(unknownName('setting', name, settingNames));
  }
  if (changes.saveDelay !== undefined && !(changes.saveDelay >= 0))
    throw new TypeError('saveDelay takes milliseconds.');
  for (const name of ['persist', 'autoSave'] as const) {
    if (typeof (changes[name] ?? true) !== 'boolean') throw new TypeError(`${name} takes true or false.`);
  }
  const driver = changes.storage && resolveDriver(changes.storage);
  const apply = (): void => void Object.assign(settings, Object.fromEntries(given));

  if (!shelf) apply();
  else {
    const live = shelf;
    const prefix = scopedPrefix(
      changes.prefix ?? settings.prefix,
      changes.scope === undefined ? settings.scope : changes.scope,
    );
    const change = (): void => {
      apply();
      live.autoSave = changes.autoSave ?? live.autoSave;
      live.saveDelay = settings.saveDelay!;
      live.defaults = settings.defaults;
      live.driver = driver ?? live.driver;
    };
    if (prefix !== live.prefix) changePrefix(live, prefix, change);
    else if (driver || changes.persist !== undefined) live.move(change);
    else change();
    if (changes.defaults) for (const key of live.items.keys()) live.declare(key, live.items.get(key)!.ownSettings);
  }
  for (const [key, own] of Object.entries(changes.values ?? {})) declare(key, own ?? {});
}

/** Declares an item for the life of the page. */
export function declare(key: string, own: ItemSettings): Item {
  const shelf = pageShelf();
  const item = shelf.declare(key, own);
  shelf.lasting.set(key, own);
  return item;
}

/** The latest failure, until the write that failed goes through. */
export function lastError(): CabinetError | null {
  return failure && (!failure.entry || failure.entry.error) ? failure.error : null;
}

export function dismissError(): void {
  failure = undefined;
  pageShelf().onProgress();
}

function report(error: CabinetError): void {
  const entry = shelf!.items.get(error.key)?.entry;
  failure = { error, entry: entry?.error === error ? entry : undefined };
  shelf!.onProgress();
  globalThis.dispatchEvent?.(new CustomEvent('cabinet:error', { detail: error }));
  settings.onPersistError?.(error);
}

/** Nothing is carried from one scope to the next. */
function changePrefix(shelf: Shelf, prefix: string, change: () => void): void {
  if (shelf.autoSave) shelf.queue.saveAll();
  change();
  shelf.prefix = prefix;
  // A listener that ran halfway would write one user's values to the other's keys.
  const before = [...shelf.items.values()].map((item) => [item, item.listeners, copy(item.state.value)] as const);
  for (const [item] of before) item.listeners = new Map();
  for (const [item] of before) shelf.place(item, item.settings, true);
  shelf.refresh();
  for (const [item, listeners] of before) item.listeners = listeners;
  for (const [item, , oldValue] of before) item.tell(oldValue, true);
}
