import { messageOf } from '../stores/guard.js';
import { eventNameOf, type Mods } from '../stores/mods/mods.js';
import { announce } from '../stores/signals.js';
import { checkModifiers, effect, plainName, reportMistake, type Directive } from './directive.js';
import type { Host } from './host.js';
import { Lifetime } from './lifetime.js';
import { keepAttribute } from './marks.js';
import { afterMorph, beforeMorph } from './morph/morph.js';
import { removeStaleStamp, stamp } from './stamp.js';

/** `x-mod` declares a mod and shows its element, `x-mod:toggle` switches one, `x-mod:on-…` handles an event. */
export const mod: Directive = (el, parts, life, host) => {
  const { value, original } = parts;
  const directive = !value ? declare : value === 'toggle' ? toggle : value.startsWith('on-') && handle;
  if (!directive) throw new Error(`Use :toggle, or :on-${value!.replace(/^on/, '')} for an event.`);
  checkModifiers(parts, value ? [] : ['enabled'], ['toggle']);
  if (directive !== handle) parts = { ...parts, expression: plainName(parts, 'night') };
  else if (!parts.expression.trim()) throw new Error(`Give ${original} an expression to run.`);
  directive(el, parts, life, host);
};

/** `$mods`: the page's mods, forgiving a name that is declared further down the page and logging an unknown one. */
export function modsMagic(el: HTMLElement, host: Host): Mods {
  return new Proxy(host.mods, {
    get(mods, name) {
      const member: unknown = Reflect.get(mods, name);
      if (typeof member !== 'function') return member;
      return (...args: unknown[]): unknown => {
        try {
          return member.apply(mods, args);
        } catch {
          queueMicrotask(() => {
            try {
              if (el.isConnected) member.apply(mods, args);
            } catch (error) {
              if (reported.get(el) !== messageOf(error)) reportMistake(el, messageOf(error));
              reported.set(el, messageOf(error));
            }
          });
          return false;
        }
      };
    },
  });
}

const reported = new WeakMap<Element, string>();

const declare: Directive = (el, { expression: name, modifiers }, life, host) => {
  const declaration = { name, title: el.dataset.title, enabled: modifiers.includes('enabled') };
  life.onStop(host.mods.addMod(declaration));
  const whileEnabled = new Lifetime();
  let wasEnabled = false;
  life.onStop(() => {
    wasEnabled = false;
    whileEnabled.stop();
  });
  removeStaleStamp(el);
  el.hidden = false;

  effect(host.Alpine, life, () => {
    const enabled = host.mods.list().some((status) => status.name === name && status.enabled);
    keepAttribute(life, el, 'data-cabinet-off', enabled ? null : '');
    if (enabled === wasEnabled) return;
    wasEnabled = enabled;
    if (!enabled) whileEnabled.stop();
    else if (el instanceof HTMLTemplateElement) stamp(el, whileEnabled, host);
  });

  beforeMorph(life, el, (sent) => {
    sent.hidden = false;
    if (sent.dataset.title !== declaration.title) {
      declaration.title = sent.dataset.title;
      announce(host.mods);
    }
    if (!(el instanceof HTMLTemplateElement) || sent.innerHTML === el.innerHTML) return;
    // Alpine's morph does not look into templates.
    el.content.replaceChildren((sent as HTMLTemplateElement).content.cloneNode(true));
    queueMicrotask(() => {
      whileEnabled.stop();
      if (wasEnabled) stamp(el, whileEnabled, host);
    });
  });
};

const toggle: Directive = (el, { expression: name }, life, host) => {
  const mods = modsMagic(el, host);
  const isCheckbox = el instanceof HTMLInputElement && el.type === 'checkbox';
  if (isCheckbox) {
    keepAttribute(life, el, 'autocomplete', 'off');
    beforeMorph(life, el, (sent) => (sent.checked = el.checked));
  }
  life.listen(el, isCheckbox ? 'change' : 'click', () => mods.toggleMod(name));
  effect(host.Alpine, life, () => {
    if (isCheckbox) el.checked = mods.isEnabled(name);
    else keepAttribute(life, el, 'aria-pressed', String(mods.isEnabled(name)));
  });
};

const handle: Directive = (el, { value, expression }, life, { Alpine, mods, attribute }) => {
  const declaration = ({ attributes }: Element): string | undefined =>
    [...attributes].find(({ name }) => name.split('.')[0] === attribute('mod'))?.value;
  const owner = Alpine.findClosest(el, declaration);
  if (!owner) throw new Error(`Put it on or inside an element with ${attribute('mod')}="name".`);

  const event = eventNameOf(value!);
  const handler = (...$args: unknown[]): unknown => {
    const extras = { scope: { $args }, params: $args };
    // The raw evaluator, in newer versions of Alpine, lets an error through to be reported with the mod's name.
    return Alpine.evaluateRaw
      ? Alpine.evaluateRaw(el, expression, extras)
      : Alpine.evaluateLater(el, expression)(undefined, extras);
  };
  const whileNamed = new Lifetime();
  let name: string | undefined;
  const followName = (): void => {
    if (name === declaration(owner)?.trim()) return;
    name = declaration(owner)?.trim();
    whileNamed.stop();
    if (name) whileNamed.onStop(mods.addMod({ name, events: { [event]: handler } }));
  };
  life.onStop(() => whileNamed.stop());
  afterMorph(life, owner, followName);
  followName();
};
