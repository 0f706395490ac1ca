import { defaultPrefix } from '../stores/drivers/prefixes.js';
import { canReplace } from './tag.js';

/** The settings that decide where values are saved, with their defaults. */
const lastingSettings = { driver: 'local', prefix: defaultPrefix, persist: 'true' };

const reported = new Set<string>();

/** Pages that a navigation library joins share one script, so their tags must agree. */
export function reportChangedSettings(first: HTMLScriptElement[], arrived: HTMLScriptElement[]): void {
  for (const [name, usual] of Object.entries(lastingSettings)) {
    const [before, now] = [first, arrived].map((tags) => tags.find(({ dataset }) => name in dataset));
    const isDropped = before && arrived.some((tag) => canReplace(tag, before));
    const differs = (now?.dataset[name] ?? usual) !== (before?.dataset[name] ?? usual);
    if (!(now || isDropped) || !differs || reported.has(name)) continue;
    reported.add(name);
    console.error(
      `[cabinet] This page's data-${name} is not that of the page which loaded the script. Give both the same, or link them with a full page load.`,
    );
  }
}
