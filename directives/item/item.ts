import { shelfOf } from '../../stores/items/items.js';
import { checkModifiers, effect, plainName, type Directive } from '../directive.js';
import type { Host } from '../host.js';
import type { Lifetime } from '../lifetime.js';
import { asText, controlFor, type ControlElement } from './controls.js';

/** `x-item`: binds a control to an item both ways, or shows the item as text. */
export const item: Directive = (el, parts, life, host) => {
  const { expression, original } = parts;
  if (/^\s*\{/.test(expression)) throw new Error(`To declare items, write ${host.attribute('items')}.`);
  checkModifiers(parts);
  const key = plainName(parts, 'volume');
  if (/^(input|select|textarea)$/.test(el.localName))
    return bindControl(el as ControlElement, key, original, life, host);
  if (el.querySelector('input, select, textarea, button'))
    throw new Error('It would replace the controls in here with text. Put it on one of them.');
  const isGauge = /^(progress|meter)$/.test(el.localName);
  effect(host.Alpine, life, () => {
    const text = asText(host.items.getItem(key));
    if (isGauge) el.setAttribute('value', text);
    else el.textContent = text;
  });
};

function bindControl(el: ControlElement, key: string, attribute: string, life: Lifetime, host: Host): void {
  const control = controlFor(el, () => [
    ...(el.getRootNode() as ParentNode).querySelectorAll<HTMLInputElement>(
      `[type=${el.type}][${CSS.escape(attribute)}="${CSS.escape(key)}"]`,
    ),
  ]);
  host.suggest(key, control.settings());
  const item = shelfOf(host.items).item(key);
  const show = (): void => {
    control.show(item.get(), item.settings.valueDefault);
    if (el.validity.customError) el.setCustomValidity('');
  };

  const enter = ({ type }: Event): void => {
    const isFinal = type === 'change';
    const { valueDefault, minimum, maximum } = item.settings;
    const entry = control.read(item.get() ?? valueDefault, valueDefault);
    // On the way to 15, a typed 1 must not jump to a minimum of 10.
    if (!isFinal && typeof entry === 'number' && (entry < minimum! || entry > maximum!)) return;
    // One entry fires both events, and must set off the item's callbacks once.
    const isRepeat = isFinal && JSON.stringify(entry) === lastEntry;
    lastEntry = isFinal ? undefined : JSON.stringify(entry);
    const refusal = entry === undefined || (isRepeat && !el.validity.customError) ? undefined : item.set(entry);
    el.setCustomValidity(refusal ? (refusal.cause as Error).message : '');
    if (isFinal && refusal) el.reportValidity();
    else if (isFinal) show();
  };
  let lastEntry: string | undefined;

  // Browsers refill controls on Back and reload, which would put an old entry over the saved value.
  if (!el.hasAttribute('autocomplete')) el.setAttribute('autocomplete', 'off');
  // So does htmx's history cache, from these attributes.
  for (const part of ['value', 'checked']) el.removeAttribute(`data-htmx-history-${part}`);
  effect(host.Alpine, life, show);
  life.listen(el, 'input', enter);
  life.listen(el, 'change', enter);

  if (el.form) {
    life.listen(el.form, 'reset', (event) => {
      // The event comes before the reset, and a later listener may still cancel it.
      setTimeout(() => {
        if (event.defaultPrevented) return;
        item.remove();
        show();
      });
    });
  }

  if (el instanceof HTMLSelectElement) {
    const options = new MutationObserver(() => {
      host.suggest(key, control.settings());
      show();
    });
    options.observe(el, { childList: true, subtree: true });
    life.onStop(() => options.disconnect());
  }
}
