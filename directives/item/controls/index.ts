import type { Lifetime } from '../../lifetime.js';
import { checkbox, radio } from './checks.js';
import { markupDefault, type Control, type Siblings } from './control.js';
import { custom } from './custom.js';
import { details } from './details.js';
import { editable, isEditable } from './editable.js';
import { field } from './field.js';
import { select } from './select.js';

/** `undefined` for an element that takes no entries. `attribute` is our directive's name on this page. */
export function controlFor(el: HTMLElement, attribute: string, life: Lifetime): Control | undefined {
  const input = el as HTMLInputElement;
  const { localName, type } = input;
  const isCustom = localName.includes('-');
  if ((localName === 'input' || isCustom) && (type === 'password' || type === 'file')) {
    throw new Error(`A ${type} input is never saved. Use x-model.`);
  }
  const siblings = siblingsOf(input, attribute);
  if (el instanceof HTMLSelectElement) return select(el);
  if (el instanceof HTMLDetailsElement) return details(el, life);
  if (localName === 'input' || localName === 'textarea') return native(input, siblings, life);
  if (isEditable(el)) return editable(el, life);
  return isCustom ? custom(el, siblings, life) : undefined;
}

function native(el: HTMLInputElement, siblings: Siblings, life: Lifetime): Control {
  const { type } = el;
  if (type === 'checkbox') return checkbox(el, siblings, (box) => box.defaultChecked);
  if (type === 'radio') return radio(el, siblings, (box) => box.defaultChecked);
  // The value of a hidden input is its attribute.
  if (type === 'hidden') {
    const preset = markupDefault(el, el.value, life);
    return field(el, () => preset);
  }
  // Without a value, a slider stands in the middle and a colour is black.
  const blank = type === 'range' || type === 'color' ? el.value : '';
  return field(el, () => el.defaultValue || blank);
}

function siblingsOf(el: HTMLInputElement, attribute: string): Siblings {
  const root = el.getRootNode() as ParentNode;
  return (key) => {
    const [directive, name] = [attribute, key].map((text) => CSS.escape(text));
    const selector = `[${directive}="${name}"], [${directive}=""][data-name="${name}"]`;
    const bound = [...root.querySelectorAll<HTMLInputElement>(selector)];
    return bound.filter((other) => other.localName === el.localName && other.type === el.type);
  };
}
