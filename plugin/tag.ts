import type { DriverName } from '../stores/api.js';
import { messageOf } from '../stores/guard.js';
import { configure, type CabinetSettings } from './settings.js';
import { findSlip, scriptSettingNames } from './tag-names.js';
import { followSyncSetting } from './tag-sync.js';

/** A second copy of the script stays unused, and fires this at its tag. */
export const laterTagEvent = 'cabinet-tag';

/** Takes the settings in a script tag's `data-*` attributes. Others, such as Turbo's, are not ours to judge. */
export function applyTag(tag: HTMLScriptElement): void {
  const { dataset } = tag;
  const slip = findSlip(dataset);
  if (slip) console.error(`[cabinet] <script> ${slip}`);
  // One at a time, so that a mistake in one does not drop the others.
  for (const [name, value] of Object.entries(readScriptSettings(dataset))) {
    try {
      configure({ [name]: value });
    } catch (error) {
      console.error(`[cabinet] <script> ${messageOf(error)}`);
    }
  }
  followSyncSetting(tag);
}

export function reportConflicts(tags: HTMLScriptElement[]): void {
  for (const name of scriptSettingNames) {
    const values = new Set(tags.flatMap(({ dataset }) => dataset[name] ?? []));
    if (values.size > 1) console.error(`[cabinet] The parts' tags differ in the setting ${name}. Give it once.`);
  }
}

/** What tells our tags from others: the file of a whole script, or the folder of the parts. */
export function fileOf(tag: HTMLScriptElement): string {
  const address = tag.src.split('?')[0]!;
  return tag.type === 'module' ? address.replace(/(?<=\/parts\/)[^/]*$/, '') : address;
}

/** Whether `tag` takes the place of `other`. Another part's tag says nothing by lacking a setting. */
export function canReplace(tag: HTMLScriptElement, other: HTMLScriptElement): boolean {
  return tag.type !== 'module' || tag.src.split('?')[0] === other.src.split('?')[0];
}

function readScriptSettings(data: DOMStringMap): CabinetSettings {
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
