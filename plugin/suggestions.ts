import { reportBoundNames } from '../directives/item/name.js';
import { same } from '../stores/items/codec.js';
import { checkSettings, type ItemSettings } from '../stores/items/settings.js';
import { undeclared } from '../stores/items/suggestion.js';
import { withAlpine } from './alpine.js';
import { namespaced, pageShelf } from './page.js';

/** By key, what each control or group of controls says. */
const sources = new Map<string, Map<unknown, ItemSettings>>();

// A control with `:x-item` never gets as far as the directive, so nothing else would speak of it.
withAlpine((Alpine) => reportBoundNames(Alpine, () => Alpine.prefixed(namespaced('item'))));

/** See `Host.suggest`. The item is not loaded until it is used. */
export function suggest(key: string, settings: ItemSettings | undefined, source: unknown = settings): void {
  const said = sources.get(key) ?? new Map<unknown, ItemSettings>();
  if (settings) {
    checkSettings(key, settings);
    said.set(source, settings);
  } else said.delete(source);
  if (said.size) sources.set(key, said);
  else sources.delete(key);
  apply(key, said.size ? combine(said.values()) : undefined);
}

/** Of two controls for one item, one may state the bounds and the other the default. Otherwise the later wins. */
function combine(all: Iterable<ItemSettings>): ItemSettings {
  const combined: Record<string, unknown> = {};
  for (const settings of all) {
    for (const [name, value] of Object.entries(settings)) {
      if (value === '') combined[name] ??= value;
      else if (value !== undefined) combined[name] = value;
    }
  }
  return combined;
}

function apply(key: string, suggestion: ItemSettings | undefined): void {
  const shelf = pageShelf();
  const { suggestions } = shelf;
  if (same(suggestion, suggestions.get(key))) return;
  const item = shelf.items.get(key);
  if (suggestion) {
    suggestions.set(key, suggestion);
    if (!shelf.lasting.has(key)) shelf.lasting.set(key, undeclared);
    if (item) item.ownSettings ??= undeclared;
  } else {
    suggestions.delete(key);
    if (shelf.lasting.get(key) === undeclared) shelf.lasting.delete(key);
    if (item?.ownSettings === undeclared) item.ownSettings = undefined;
  }
  if (item) shelf.place(item);
  shelf.announceKeys();
}
