import { copy } from '../values/values.js';
import type { Shelf } from './shelf.js';

/** Makes a change that sets another prefix. Nothing is carried from one scope to the next. */
export function changeScope(shelf: Shelf, change: () => void): void {
  if (shelf.autoSave) shelf.queue.saveAll();
  change();
  // A listener that ran halfway would write one user's values to the other's keys, so they all hear at the end.
  const before = [...shelf.items.values()].map((item) => ({
    item,
    listeners: item.listeners,
    value: copy(item.state.value),
  }));
  for (const { item } of before) item.listeners = new Map();
  for (const { item } of before) shelf.place(item, item.statedSettings, true);
  shelf.connections.refresh();
  for (const { item, listeners } of before) item.listeners = listeners;
  for (const { item, value } of before) item.tell(value, 'storage');
}
