import type { InterfaceSettings } from '../directives/host.js';
import type { Driver } from '../stores/drivers/driver.js';
import { defaultPrefix } from '../stores/drivers/prefixes.js';
import type { DriverName, ItemsSettings } from '../stores/items/settings.js';

export interface CabinetSettings extends Omit<ItemsSettings, 'storage'>, InterfaceSettings {
  storage?: Driver | DriverName;
  /** `false` keeps every item in memory, as on a kiosk. */
  persist?: boolean;
  /** Whose keys these are, where several users share a browser. */
  scope?: string | number | null;
}

/** A scope's keys do not start with the plain prefix, so that no store lists or clears another's. */
export function scopedPrefix(prefix: string = defaultPrefix, scope?: CabinetSettings['scope']): string {
  return scope == null || scope === '' ? prefix : `~${encodeURIComponent(scope).replaceAll('~', '%7E')}~${prefix}`;
}

export const scriptSettingNames = ['driver', 'prefix', 'scope', 'namespace', 'persist', 'autoSave', 'saveDelay'];

/** The settings in a script tag's `data-*` attributes. Others, such as Turbo's, are not ours to judge. */
export function readScriptSettings(data: DOMStringMap): CabinetSettings {
  const { driver, prefix, scope, namespace, persist, autoSave, saveDelay } = data;
  return {
    storage: (driver ?? data.storage) as DriverName | undefined,
    prefix,
    scope,
    namespace,
    persist: asSwitch(persist),
    autoSave: asSwitch(autoSave),
    saveDelay: saveDelay === undefined ? saveDelay : Number(saveDelay),
  };
}

/** Python prints `False`. Other text is passed on, for `configure` to refuse. */
function asSwitch(text?: string): boolean | undefined {
  return text !== undefined && /^(true|false|)$/i.test(text) ? !/false/i.test(text) : (text as undefined);
}
