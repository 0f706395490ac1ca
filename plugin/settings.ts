import type { InterfaceSettings } from '../directives/host.js';
import type { DriverName, ItemsSettings } from '../stores/api.js';
import type { Driver } from '../stores/drivers/driver.js';

export interface CabinetSettings extends Omit<ItemsSettings, 'storage'>, InterfaceSettings {
  storage?: Driver | DriverName;
  /** `false` keeps every item in memory, as on a kiosk. */
  persist?: boolean;
  /** Whose keys these are, where several users share a browser. */
  scope?: string | number | null;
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
  const word = text?.toLowerCase();
  if (word === 'false') return false;
  if (word === 'true' || word === '') return true;
  return text as undefined;
}
