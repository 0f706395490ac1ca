import type { ItemHandle } from '../../stores/api.js';
import { same } from '../../stores/values/codec.js';
import { isOffered } from './controls/select.js';
import { fromChoice, holdingOf, listLike, type Holding } from './kinds.js';
import { isList, partsOf } from './text.js';

/**
 * Returns the function that brings an item in line with a control's changed options. Only a choice that was on offer
 * here is given up, and it comes back with its option unless the item has been written to since.
 */
export function followOptions(item: ItemHandle, choices: () => string[]): () => void {
  let earlier = choices();
  let displaced: { value: unknown; by: unknown; writes: number } | undefined;
  return () => {
    const now = choices();
    // The next options are on their way.
    if (!now.length) return;
    const holding = holdingOf(item);
    if (displaced?.writes !== item.writes.count || !same(displaced.by, holding.value)) displaced = undefined;
    const wanted = displaced ? displaced.value : holding.value;
    const next = settle(holding, wanted, earlier, now);
    earlier = now;
    const isKnown = item.phase === 'loaded' || item.state.isSet;
    if (!isKnown || same(next, holding.value)) return;
    item.set(next);
    displaced = { value: wanted, by: next, writes: item.writes.count };
  };
}

function settle(holding: Holding, wanted: unknown, earlier: string[], now: string[]): unknown {
  const { value, valueDefault } = holding;
  const isGone = (part: unknown): boolean => isOffered(earlier, part) && !isOffered(now, part);
  if (isList(value)) {
    const isHeld = (part: unknown): boolean => partsOf(value).some((held) => same(held, part));
    const kept = partsOf(wanted).filter((part) => isOffered(now, part) || (isHeld(part) && !isGone(part)));
    return listLike(value, kept);
  }
  if (isOffered(now, wanted)) return wanted;
  if (!isGone(value)) return value;
  if (valueDefault === null || valueDefault === '') return valueDefault;
  return fromChoice(now.find((choice) => isOffered([choice], valueDefault)) ?? now[0]!, holding);
}
