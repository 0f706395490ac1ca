import { createStage } from '../directives/dialog/stage.js';
import { Items, PageStore, type ItemHandle, type ItemSettings } from '../stores/api.js';
import { Dialogs } from '../stores/dialogs/dialogs.js';
import { scopedPrefix } from '../stores/drivers/prefixes.js';
import { unknownName } from '../stores/guard.js';
import { lazy } from '../stores/lazy.js';
import { Mods } from '../stores/mods/mods.js';
import { State } from '../stores/state/state.js';
import type { CabinetError } from '../stores/values/errors.js';
import { withAlpine } from './alpine.js';
import { erasers, resolveDriver } from './drivers.js';
import type { CabinetSettings } from './settings.js';

export const settings: CabinetSettings = { autoSave: true, saveDelay: 100, storage: 'local' };

const settingNames: (keyof CabinetSettings)[] = [
  'autoSave',
  'saveDelay',
  'prefix',
  'storage',
  'defaults',
  'values',
  'onPersistError',
  'persist',
  'scope',
  'namespace',
  'wording',
  'classNames',
  'styles',
];

/** Set once the store has been used. */
let openStore: PageStore | undefined;

export const pageStore: () => PageStore = lazy('items', () => {
  const prefix = scopedPrefix(settings.prefix, settings.scope);
  const isKiosk = (): boolean => settings.persist === false;
  openStore = new PageStore({ ...settings, prefix, onPersistError }, { erasers, resolveDriver, isKiosk });
  return openStore;
});

export function pageItems(): Items {
  return pageStore().items;
}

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

/** Takes effect at once, also while the page runs. Nothing changes if a setting is refused. */
export function configure(changes: CabinetSettings): void {
  const given: CabinetSettings = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
  checkChanges(given);
  const { prefix, scope } = { ...settings, ...given };
  const apply = (): void => void Object.assign(settings, given);
  if (openStore) openStore.configure({ ...given, prefix: scopedPrefix(prefix, scope) }, apply);
  else apply();
  for (const [key, own] of Object.entries(given.values ?? {})) declare(key, own ?? {});
}

/** Declares an item for the life of the page. */
export function declare(key: string, own: ItemSettings): ItemHandle {
  return pageStore().declare(key, own);
}

function checkChanges(changes: CabinetSettings): void {
  for (const name of Object.keys(changes) as (keyof CabinetSettings)[]) {
    if (!settingNames.includes(name)) throw new TypeError(unknownName('setting', name, settingNames));
  }
  const { saveDelay = 0, storage } = changes;
  if (!(saveDelay >= 0)) throw new TypeError('saveDelay takes milliseconds.');
  for (const name of ['persist', 'autoSave'] as const) {
    if (typeof (changes[name] ?? true) !== 'boolean') throw new TypeError(`${name} takes true or false.`);
  }
  if (storage) resolveDriver(storage);
}

function onPersistError(error: CabinetError): void {
  globalThis.dispatchEvent?.(new CustomEvent('cabinet:error', { detail: error }));
  settings.onPersistError?.(error);
}
