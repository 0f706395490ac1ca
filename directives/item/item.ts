import { messageOf } from '../../stores/guard.js';
import { checkModifiers, effect, reportMistake, type Directive } from '../directive.js';
import type { Host } from '../host.js';
import { Lifetime } from '../lifetime.js';
import { bind } from './binding.js';
import { controlFor } from './controls/index.js';
import { spareValue } from './morphs.js';
import { checkForPath, followName } from './name.js';
import { asText } from './text.js';

/** `x-item`: binds a control to an item both ways, or shows the item as text. */
export const item: Directive = (el, parts, life, host) => {
  if (/^\s*\{/.test(parts.expression)) throw new Error(`To declare items, write ${host.attribute('items')}.`);
  checkModifiers(parts);

  const start = (): void => {
    const control = controlFor(el, parts.original, life);
    if (!control && el.querySelector('input, select, textarea, button'))
      throw new Error('It would replace the controls in here with text. Put it on one of them.');
    if (!control && 'open' in el) throw new Error('It would replace what is in here with text. Use a <details>.');
    const model = el.getAttribute(host.Alpine.prefixed('model'));
    if (model && !model.includes('$items')) {
      reportMistake(
        el,
        `${parts.original}: "${model}" will not hold the saved value. Drop x-model, and read $items instead.`,
      );
    }
    spareValue(life, el, !!control);
    followName(el, parts, life, (key, named) =>
      control ? bind(el, control, key, named, host) : showAsText(el, key, named, host),
    );
  };

  if (!el.localName.includes('-') || el.matches(':defined')) start();
  else {
    const waiting = new Lifetime();
    let isStopped = false;
    life.onStop(() => {
      isStopped = true;
      waiting.stop();
    });
    followName(el, parts, waiting, (key, named) => showUntilDefined(el, key, named, host));
    customElements
      .whenDefined(el.localName)
      .then(() => {
        waiting.stop();
        if (!isStopped) start();
      })
      .catch((error) => reportMistake(el, `${parts.original}: ${messageOf(error)}`));
  }
  checkForPath(el, parts, host);
};

function showAsText(el: HTMLElement, key: string, life: Lifetime, host: Host): void {
  const isGauge = /^(progress|meter)$/.test(el.localName);
  effect(host.Alpine, life, () => {
    const text = asText(host.items.getItem(key));
    if (isGauge) el.setAttribute('value', text);
    else if (el.textContent !== text || el.firstElementChild) el.textContent = text;
  });
}

/** A tag that is not defined may stay so, and show text. If it may be a control, what it holds is left alone. */
function showUntilDefined(el: HTMLElement, key: string, life: Lifetime, host: Host): void {
  if (el.firstElementChild || el.matches('[name], [label], [value], [type], [summary]')) return;
  const own = [...el.childNodes];
  const text = new Text();
  life.onStop(() => text.replaceWith(...own));
  spareValue(life, el, false);
  effect(host.Alpine, life, () => {
    const value = host.items.getItem(key);
    if (value === undefined || (typeof value === 'boolean' && own.length)) return;
    text.data = asText(value);
    if (!text.parentNode) el.replaceChildren(text);
  });
}
