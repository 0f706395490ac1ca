import { countsFromNothing, noteLook, nothingToCountFrom } from '../values/counting.js';
import type { CabinetError } from '../values/errors.js';
import type { ItemHandle } from './handle.js';
import type { Items } from './items.js';
import { shelfOf } from './shelf.js';

/** Watches for a write that is made from a value which was read before it had loaded. */
export interface EarlyReads {
  note(item: ItemHandle): void;
  forget(): void;
  set(item: ItemHandle, value: unknown): CabinetError | undefined;
}

let earlyReads: EarlyReads | undefined;

/** How the async layer joins in. */
export function useEarlyReads(watcher: EarlyReads): void {
  earlyReads = watcher;
}

/** A new mention of `$items` begins another expression, whose write owes nothing to the last read. */
export function startExpression(): void {
  earlyReads?.forget();
}

/** An item as `$items.name` reaches it, where `$items.coins++` is a read and then a write. */
export interface Property {
  read(): unknown;
  write(value: unknown): void;
}

export function propertyOf(items: Items, key: string): Property {
  const shelf = shelfOf(items);
  const item = shelf.item(key);
  return {
    read() {
      earlyReads?.note(item);
      item.touch();
      const value = item.get();
      if (value === undefined) noteLook(item);
      return value;
    },
    write(value) {
      if (value === undefined) return items.removeItem(key);
      const refusal = assign(item, value);
      if (refusal) shelf.report(refusal);
    },
  };
}

function assign(item: ItemHandle, value: unknown): CabinetError | undefined {
  if (item.state.value === undefined && countsFromNothing(item, value)) {
    startExpression();
    return nothingToCountFrom(item.key, 'Check its name, and declare it in x-items.');
  }
  return earlyReads ? earlyReads.set(item, value) : item.set(value);
}
