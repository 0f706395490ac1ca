import { checkSettings, type ItemSettings } from '../stores/items/settings.js';
import { pageShelf } from './page.js';

const suggestions = new WeakSet<ItemSettings>();

/** What a control says of its item, which yields to any declaration. The item is not loaded until it is used. */
export function suggest(key: string, own: ItemSettings): void {
  const shelf = pageShelf();
  const known = shelf.items.get(key);
  const earlier = known?.ownSettings ?? shelf.lasting.get(key);
  if (earlier && !suggestions.has(earlier)) return;
  // Of two controls for one item, one may state the bounds and the other the default.
  const isStated = ([, value]: [string, unknown]): boolean => value !== undefined && value !== '';
  if (earlier) own = { ...earlier, ...Object.fromEntries(Object.entries(own).filter(isStated)) };
  if (known) shelf.declare(key, own);
  else checkSettings(key, own);
  suggestions.add(own);
  shelf.lasting.set(key, own);
  shelf.announceKeys();
}
