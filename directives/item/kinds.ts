import type { ItemHandle } from '../../stores/api.js';
import { same } from '../../stores/values/codec.js';
import { copy } from '../../stores/values/values.js';
import type { Wording } from '../wording.js';
import { textToDate } from './dates.js';
import { asText, isList, partsOf } from './text.js';

/** What a control needs to know of its item. */
export interface Holding {
  value: unknown;
  valueDefault: unknown;
  /** A value of the item's kind, also while the item is empty. */
  example: unknown;
}

/** Stands for an entry that is not of the item's kind. */
export class Misfit {
  constructor(readonly word: keyof Wording) {}
}

const lastFilled = new WeakMap<ItemHandle, unknown>();

export function holdingOf(item: ItemHandle): Holding {
  const value = copy(item.get());
  const { valueDefault, minimum, maximum, type } = item.settings;
  if (asText(value) || (isList(value) && !isList(lastFilled.get(item)))) lastFilled.set(item, value);
  const last = lastFilled.get(item);
  const declared = type === Date ? new Date(new Date().setHours(0, 0, 0, 0)) : item.ownSettings?.valueDefault;
  const bound = valueDefault ? undefined : (minimum ?? maximum);
  const example = typeof last === 'object' ? last : (declared ?? bound ?? last ?? valueDefault);
  return { value, valueDefault, example: isList(valueDefault) && !isList(example) ? valueDefault : example };
}

/** What typed text means for the item: a value of its kind, `undefined` to unset it, or a `Misfit`. */
export function fromText(text: string, holding: Holding): unknown {
  const { example, valueDefault } = holding;
  if (!text && valueDefault === null) return null;
  if (example == null || typeof example === 'string') return text;
  if (isList(example)) {
    const words = text.split(',').map((word) => word.trim());
    const parts = words.filter(Boolean).map((word) => convert(word, partExample(holding)));
    return parts.find((part) => part instanceof Misfit) ?? listLike(example, parts);
  }
  // Unsetting an item that has a default would refill the field.
  if (!text.trim() && !asText(valueDefault)) return valueDefault === null ? null : undefined;
  return convert(text.trim(), example);
}

/** The same for the `value` of an option, radio or checkbox. One that is not of the item's kind stays text. */
export function fromChoice(choice: string, holding: Holding): unknown {
  const example = partExample(holding);
  if (holding.valueDefault === null && /^(null)?$/.test(choice)) return null;
  if (!choice && example !== '') return null;
  const value = convert(choice, example);
  return value instanceof Misfit ? choice : value;
}

/** Whether `choice` stands for `value`. */
export function isChoiceOf(choice: string, value: unknown): boolean {
  if (value === undefined) return false;
  return choice === String(value as string) || (value === null ? !choice : same(convert(choice, value), value));
}

export function listLike(example: unknown, parts: unknown[]): unknown {
  return example instanceof Set ? new Set(parts) : parts;
}

export function toNumber(text: string): number | Misfit {
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) return new Misfit('unclearNumber');
  const number = /^[+-]?[\d.,]+(e[+-]?\d+)?$/i.test(text) ? +text.replace(',', '.') : NaN;
  const losesDigits = /^[+-]?\d+$/.test(text) && !Number.isSafeInteger(number);
  return Number.isFinite(number) && !losesDigits ? number : new Misfit('needsNumber');
}

function convert(text: string, example: unknown): unknown {
  if (typeof example === 'string') return text;
  if (typeof example === 'number') return toNumber(text);
  if (typeof example === 'bigint') return /^-?\d+$/.test(text) ? BigInt(text) : new Misfit('needsNumber');
  if (example instanceof Date) return (text && textToDate(text, example)) || new Misfit('needsDate');
  if (typeof example === 'boolean' && /^(true|false|1|0)$/i.test(text)) return /^(true|1)$/i.test(text);
  return new Misfit('refused');
}

/** An example of one choice, or of one element of the list. */
function partExample({ example, valueDefault, value }: Holding): unknown {
  const parts = [example, valueDefault, value].flatMap(partsOf);
  return parts.find((part) => part != null && typeof part !== 'string') ?? '';
}
