import { reportBoundNames } from '../directives/item/name.js';
import { suggest as suggestTo, type ItemSettings } from '../stores/api.js';
import { withAlpine } from './alpine.js';
import { namespaced, pageItems } from './page.js';

// A control with `:x-item` never gets as far as the directive, so nothing else would speak of it.
withAlpine((Alpine) => reportBoundNames(Alpine, () => Alpine.prefixed(namespaced('item'))));

/** See `Host.suggest`. */
export function suggest(key: string, settings: ItemSettings | undefined, source: unknown = settings): void {
  suggestTo(pageItems(), key, settings, source);
}
