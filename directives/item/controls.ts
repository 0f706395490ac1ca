import type { ItemSettings } from '../../stores/items/settings.js';

export type ControlElement = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** How one kind of form control stands for a value. */
export interface Control {
  /** The default and bounds that its markup states. */
  settings(): ItemSettings;
  /** What the user entered, given the item's value so far; `undefined` when there is no entry. */
  read(current: unknown, valueDefault: unknown): unknown;
  show(value: unknown, valueDefault: unknown): void;
}

/** `siblings` finds the inputs of the same type that are bound to the same item. */
export function controlFor(el: ControlElement, siblings: () => HTMLInputElement[]): Control {
  if (el instanceof HTMLSelectElement) return select(el);
  const input = el as HTMLInputElement;
  if (el.type === 'password' || el.type === 'file') throw new Error(`A ${el.type} input is never saved. Use x-model.`);
  if (el.type === 'checkbox') return checkbox(input, siblings);
  if (el.type === 'radio') return radio(input, siblings);
  return el.type === 'number' || el.type === 'range' ? number(input) : text(input);
}

function checkbox(el: HTMLInputElement, siblings: () => HTMLInputElement[]): Control {
  return {
    settings() {
      // Checkboxes with one value between them are the same switch in several places.
      const group = el.hasAttribute('value') ? siblings() : [];
      const isList = group.some((other) => other.value !== el.value);
      const checked = group.filter((other) => other.defaultChecked).map((other) => other.value);
      return { valueDefault: isList ? [...new Set(checked)] : el.defaultChecked };
    },
    read(current, valueDefault) {
      if (!Array.isArray(current)) return el.checked;
      const others = current.filter((choice) => String(choice) !== el.value);
      return el.checked ? [...others, typedLike(exampleOf(current, valueDefault), el.value)] : others;
    },
    show: (value) => (el.checked = Array.isArray(value) ? value.map(String).includes(el.value) : !!value),
  };
}

function radio(el: HTMLInputElement, siblings: () => HTMLInputElement[]): Control {
  return {
    settings: () => ({ valueDefault: siblings().find((other) => other.defaultChecked)?.value }),
    read: (current) => (el.checked ? typedLike(current, el.value) : undefined),
    show(value, valueDefault) {
      const isOffered = siblings().some((other) => other.value === String(value));
      el.checked = el.value === String(isOffered ? value : valueDefault);
    },
  };
}

function select(el: HTMLSelectElement): Control {
  const valuesOf = (options: Iterable<HTMLOptionElement>): string[] => [...options].map(({ value }) => value);
  return {
    settings() {
      const preset = valuesOf([...el.options].filter((option) => option.defaultSelected));
      return { valueDefault: el.multiple ? preset : (preset.at(-1) ?? el.options[0]?.value) };
    },
    read(current, valueDefault) {
      const chosen = valuesOf(el.selectedOptions).map((value) => typedLike(exampleOf(current, valueDefault), value));
      return el.multiple ? chosen : chosen[0];
    },
    show(value, valueDefault) {
      if (el.multiple) {
        const chosen = [value].flat().map(String);
        for (const option of el.options) option.selected = chosen.includes(option.value);
      } else {
        el.value = String(valuesOf(el.options).includes(String(value)) ? value : valueDefault);
      }
    },
  };
}

function number(el: HTMLInputElement): Control {
  const parse = (text: string): number | undefined => (text.trim() && Number.isFinite(+text) ? +text : undefined);
  return {
    settings: () => ({
      // A slider without a value stands in the middle.
      valueDefault: parse(el.defaultValue || (el.type === 'range' ? el.value : '')),
      minimum: parse(el.min),
      maximum: parse(el.max),
    }),
    read: () => parse(el.value),
    show(value) {
      // "1." and "1.0" stay while they are typed.
      if (parse(el.value) !== value) el.value = asText(value);
    },
  };
}

function text(el: HTMLInputElement): Control {
  // A text field for an item that is declared as a number, as with inputmode="numeric".
  const digits = number(el);
  return {
    settings: () => ({ valueDefault: el.defaultValue || (el.type === 'color' ? '#000000' : '') }),
    read(current, valueDefault) {
      if (typeof valueDefault === 'number') return digits.read(current, valueDefault);
      return (current instanceof Date && el.valueAsDate) || el.value;
    },
    show(value, valueDefault) {
      if (typeof valueDefault === 'number') digits.show(value, valueDefault);
      else if (value instanceof Date && el.type === 'date') el.valueAsDate = value;
      else if (el.value !== asText(value)) el.value = asText(value);
    },
  };
}

export function asText(value: unknown): string {
  if (Array.isArray(value)) return value.map(asText).join(', ');
  return value instanceof Date ? value.toLocaleString() : String((value as string | undefined) ?? '');
}

/** The default tells the type of a list that has been emptied. */
function exampleOf(current: unknown, valueDefault: unknown): unknown {
  return [current, valueDefault].flat()[0];
}

/** A choice is text in markup, while its item may be declared as a number or a boolean. */
function typedLike(example: unknown, choice: string): unknown {
  if (typeof example === 'number' && String(+choice) === choice) return +choice;
  return typeof example === 'boolean' && /^(true|false)$/.test(choice) ? choice === 'true' : choice;
}
