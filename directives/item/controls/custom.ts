import { same } from '../../../stores/values/codec.js';
import { copy, isContainer } from '../../../stores/values/values.js';
import type { Lifetime } from '../../lifetime.js';
import { asText, isList, partsOf } from '../text.js';
import { checkbox, radio } from './checks.js';
import { markupDefault, type Control, type Siblings } from './control.js';
import { field } from './field.js';
import { readChoices } from './select.js';

type Custom = HTMLElement & { value?: unknown; type?: string; multiple?: boolean; min?: unknown; max?: unknown };

/** A custom element with a `checked` or a `value` property. */
export function custom(el: Custom, siblings: Siblings, life: Lifetime): Control | undefined {
  const control =
    'checked' in el ? switchOf(el as HTMLInputElement, siblings, life) : 'value' in el && valueOf(el, life);
  if (!control) return undefined;
  // Shoelace's <sl-input> fires sl-input and sl-change; Vaadin's and Polymer's elements name the property.
  const [library] = el.localName.split('-');
  return { ...control, events: [`${library}-input`, `${library}-change`, 'value-changed', 'checked-changed'] };
}

function switchOf(el: HTMLInputElement, siblings: Siblings, life: Lifetime): Control {
  markupDefault(el, el.checked, life);
  const create = /radio/.test(el.type ?? el.localName) ? radio : checkbox;
  return create(el, siblings, (box) => markupDefault(box, box.checked));
}

function valueOf(el: Custom, life: Lifetime): Control {
  // An element may not have read its attribute yet.
  const preset = markupDefault(el, (el.value ?? '') === '' ? (el.getAttribute('value') ?? '') : el.value, life);
  const isNumber = typeof preset === 'number';
  const choices = (): string[] =>
    [...el.querySelectorAll<Custom>('*')].flatMap((option) => {
      const isOption = /option|radio|item/.test(option.localName);
      return isOption ? asText(option.getAttribute('value') ?? option.value) : [];
    });

  if (el.multiple || Array.isArray(preset)) {
    const state = (): string[] => partsOf(el.value).map(asText).filter(Boolean);
    return {
      choices,
      settings: () => ({ valueDefault: isList(preset) ? preset : asText(preset).split(' ').filter(Boolean) }),
      state,
      // Without options, as in a field for tags, it can remove anything.
      read: (holding) =>
        readChoices(state(), holding, choices().length ? choices() : partsOf(holding.value).map(asText)),
      show({ value }) {
        const chosen = partsOf(value).map(asText).filter(Boolean);
        if (!same(state().sort(), [...chosen].sort())) el.value = chosen;
      },
    };
  }

  const text = field(
    {
      type: isNumber ? 'number' : (el.type ?? ''),
      get min() {
        return el.min;
      },
      get max() {
        return el.max;
      },
      get value(): string {
        return asText(el.value);
      },
      set value(next: string) {
        el.value = isNumber && next ? +next : next;
      },
    },
    () => asText(preset),
  );
  // An element whose value is not text gets and gives it as it is.
  const isOwnKind = (value: unknown): boolean =>
    isContainer(value) || value instanceof Date || typeof value === 'boolean';
  return {
    choices,
    settings: (key) => (isOwnKind(preset) ? { valueDefault: preset } : text.settings(key)),
    state: () => copy(el.value),
    read(holding, key) {
      if (isOwnKind(el.value)) return el.value;
      return choices().length ? readChoices([asText(el.value)], holding) : text.read(holding, key);
    },
    show(holding, key) {
      if (typeof el.value === 'string' || !isOwnKind(holding.value)) text.show(holding, key);
      else if (!same(el.value, holding.value)) el.value = holding.value;
    },
  };
}
