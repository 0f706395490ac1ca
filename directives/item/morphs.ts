import type { Lifetime } from '../lifetime.js';
import {
  beforeMorph,
  copyAttribute,
  morphEvent,
  offerValue,
  spareAttributes,
  type MorphEvent,
} from '../morph/morph.js';

/** The server does not know what an element with `x-item` holds, so a morph must leave that as it is. */
export function spareValue(life: Lifetime, el: HTMLElement, takesEntries: boolean): void {
  const { localName, type } = el as HTMLInputElement;
  if (localName === 'select') spareSelection(life, el);
  else if (localName === 'details') spareAttributes(life, el, 'open');
  else if (type === 'hidden' || localName === 'progress' || localName === 'meter') spareAttributes(life, el, 'value');
  else if (localName === 'input' || localName === 'textarea') spareEntry(life, el as HTMLInputElement);
  else if (takesEntries && !el.isContentEditable) spareAttributes(life, el, 'value', 'checked');
  else beforeMorph(life, el, (sent) => sent.replaceChildren(...[...el.childNodes].map((node) => node.cloneNode(true))));
}

/** htmx 4 replaces a script that differs in any way from its copy, and a new `x-items.force` would force every value. */
export function spareScript(life: Lifetime, el: HTMLScriptElement, attribute: string): void {
  const parent = el.parentElement;
  if (!parent) return;
  const scriptsIn = (owner: Element): HTMLScriptElement[] =>
    [...owner.querySelectorAll<HTMLScriptElement>(':scope > script')].filter((other) => other.hasAttribute(attribute));
  beforeMorph(life, parent, (sent) => {
    const copy = scriptsIn(sent)[scriptsIn(parent).indexOf(el)];
    if (copy?.id !== el.id) return;
    if (el.text !== copy.text) el.text = copy.text;
    for (const name of el.getAttributeNames()) if (name.startsWith('data-cabinet')) copyAttribute(el, copy, name);
  });
}

// Idiomorph, which Turbo uses too, copies `value`, `checked` and `selected` as properties.

function spareEntry(life: Lifetime, el: HTMLInputElement): void {
  beforeMorph(life, el, (sent) => {
    if (el.type === 'checkbox' || el.type === 'radio') {
      sent.checked = el.checked;
      return;
    }
    sent.value = el.value;
    if (!el.hasAttribute('value')) offerValue(sent);
  });
}

function spareSelection(life: Lifetime, select: HTMLElement): void {
  life.listen(select, morphEvent, ({ target, detail: sent }: MorphEvent) => {
    // Assigning would not hold: a select picks its first option when none is selected.
    if (target instanceof HTMLOptionElement)
      Object.defineProperty(sent, 'selected', { value: target.selected, writable: true });
  });
}
