import type { ItemSettings } from '../../../stores/api.js';
import { pack, unpack } from '../../../stores/values/codec.js';
import type { Lifetime } from '../../lifetime.js';
import { keepAttribute } from '../../marks.js';
import type { Holding } from '../kinds.js';

/** How one kind of control stands for a value. */
export interface Control {
  /** The default and bounds that its markup states; `undefined` once the last of its group has left. */
  settings(key: string): ItemSettings | undefined;
  /** What is on screen, to tell an entry from the echo of a value that was shown. */
  state(): unknown;
  /** The entry: a value, `undefined` to unset the item, or a `Misfit`. */
  read(holding: Holding, key: string): unknown;
  /** Leaves the control alone if it stands for the value already. */
  show(holding: Holding, key: string): void;
  /** Radios or checkboxes state their item's default together, under this name. */
  group?: string;
  /** The values of its options. */
  choices?(this: void): string[];
  /** The events that may tell of an entry, besides `input` and `change`. */
  events?: string[];
}

/** Finds the elements of the same type that are bound to an item, in the order of the page. */
export type Siblings = (key: string) => HTMLInputElement[];

const defaultMark = 'data-cabinet-default';

/**
 * The default of a control whose markup changes with the value that it shows. It is noted on the element, so that a
 * history snapshot does not take the user's value for the default.
 */
export function markupDefault<Value>(el: Element, shown: Value, life?: Lifetime): Value {
  const text = el.getAttribute(defaultMark) ?? pack({ value: shown });
  if (life) keepAttribute(life, el, defaultMark, text);
  return unpack(text).value as Value;
}
