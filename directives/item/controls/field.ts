import { same } from '../../../stores/values/codec.js';
import { dateToText } from '../dates.js';
import { fromText, Misfit, toNumber, type Holding } from '../kinds.js';
import { asText } from '../text.js';
import type { Control } from './control.js';

/** As much of an `<input>` as a field needs. */
export interface Field {
  value: string;
  readonly type: string;
  readonly min?: unknown;
  readonly max?: unknown;
  readonly step?: unknown;
  readonly validity?: ValidityState;
}

/** Anything that holds text. `preset` gives the text that its markup states. */
export function field(el: Field, preset: () => string): Control {
  const isNumeric = (): boolean => el.type === 'number' || el.type === 'range';
  const read = (holding: Holding): unknown => {
    if (!isNumeric() && typeof holding.example === 'number' && mayBeGrouped(el.value))
      return new Misfit('unclearNumber');
    const needsExample = isNumeric() && typeof holding.example !== 'bigint';
    return fromText(el.value, needsExample ? { ...holding, example: 0 } : holding);
  };
  return {
    settings() {
      if (!isNumeric()) return { valueDefault: preset() };
      const bounds = { minimum: numberIn(el.min), maximum: numberIn(el.max) };
      // Bounds that follow other fields may cross for a while.
      return { valueDefault: numberIn(preset()), ...(bounds.minimum! > bounds.maximum! ? {} : bounds) };
    },
    state: () => el.value,
    read,
    show(holding) {
      const { value } = holding;
      // Seconds would fail the default step of a minute.
      const hasSeconds = el.step === 'any' || Number(el.step) % 60 > 0;
      const text = value instanceof Date ? dateToText(value, el.type, hasSeconds) : asText(value);
      // "1,50" and "007" stay as they were typed.
      const isShown = el.value === text || same(read(holding), value);
      if (!isShown || el.validity?.badInput) el.value = text;
    },
  };
}

function numberIn(attribute: unknown): number | undefined {
  const number = toNumber(asText(attribute).trim());
  return typeof number === 'number' ? number : undefined;
}

/** On a German page, 1.500 may well mean fifteen hundred. */
function mayBeGrouped(text: string): boolean {
  if (!/^\s*[+-]?[1-9]\d{0,2}\.\d{3}\s*$/.test(text)) return false;
  const [language] = /^[a-z]{2,3}\b/i.exec(document.documentElement.lang) ?? ['en'];
  return (10_000).toLocaleString(language).includes('.');
}
