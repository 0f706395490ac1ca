import { same } from '../values/codec.js';
import type { Items } from './items.js';
import { checkSettings, type ItemSettings } from './settings.js';
import { shelfOf, type Shelf } from './shelf.js';
import { undeclared } from './suggested-settings.js';

/** By key, what each control or group of controls says. */
type Sources = Map<string, Map<unknown, ItemSettings>>;

const sourcesByStore = new WeakMap<Items, Sources>();

/**
 * What a control says of its item, which counts where no declaration speaks. A later call with the same `source`
 * replaces it, and `undefined` withdraws it. The item is not loaded until it is used.
 */
export function suggest(items: Items, key: string, settings: ItemSettings | undefined, source: unknown): void {
  const sources: Sources = sourcesByStore.get(items) ?? new Map();
  sourcesByStore.set(items, sources);
  const said = sources.get(key) ?? new Map<unknown, ItemSettings>();
  if (settings) {
    checkSettings(key, settings);
    said.set(source, settings);
  } else said.delete(source);
  if (said.size) sources.set(key, said);
  else sources.delete(key);
  apply(shelfOf(items), key, said.size ? combine(said.values()) : undefined);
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

function apply(shelf: Shelf, key: string, suggestion: ItemSettings | undefined): void {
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
