import type { ItemSettings } from './settings.js';

/** Stands in for a declaration, so that an item which only a control names is listed too. */
export const undeclared: ItemSettings = {};

/** `stated`, with what a control suggests wherever the item's `own` declaration is silent. */
export function withSuggestion(stated: ItemSettings, own?: ItemSettings, suggested?: ItemSettings): ItemSettings {
  if (!suggested) return stated;
  const settings = { ...stated };
  for (const name of ['valueDefault', 'minimum', 'maximum'] as const) {
    const isDeclared = own?.[name] !== undefined && stated[name] !== undefined;
    if (!isDeclared && suggested[name] !== undefined) Object.assign(settings, { [name]: suggested[name] });
  }
  // A control's bounds must not contradict the declared ones, or keep a counter from wrapping.
  const isAtOdds = settings.minimum! > settings.maximum! || stated.modularity;
  return isAtOdds ? { ...settings, minimum: stated.minimum, maximum: stated.maximum } : settings;
}
