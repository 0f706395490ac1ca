import { messageOf } from '../stores/guard.js';
import { eventNameOf, type Mods } from '../stores/mods/mods.js';
import { checkModifiers, effect, plainName, reportMistake, type Directive } from './directive.js';
import type { Host } from './host.js';
import { Lifetime } from './lifetime.js';

// On what a template stamped, so that copies in a history snapshot can be told from the author's elements.
const stampMark = 'data-cabinet-stamp';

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
  life.onStop(host.mods.addMod({ name, title: el.dataset.title, enabled: modifiers.includes('enabled') }));
  const whileEnabled = new Lifetime();
  life.onStop(() => whileEnabled.stop());
  while (el.nextElementSibling?.hasAttribute(stampMark)) el.nextElementSibling.remove();
  el.hidden = false;

  let wasEnabled = false;
  effect(host.Alpine, life, () => {
    const enabled = host.mods.list().some((status) => status.name === name && status.enabled);
    el.toggleAttribute('data-cabinet-off', !enabled);
    if (enabled === wasEnabled) return;
    wasEnabled = enabled;
    if (!enabled) whileEnabled.stop();
    else if (el instanceof HTMLTemplateElement) stamp(el, whileEnabled, host);
  });
};

const toggle: Directive = (el, { expression: name }, life, host) => {
  const mods = modsMagic(el, host);
  const isCheckbox = el instanceof HTMLInputElement && el.type === 'checkbox';
  if (isCheckbox) el.autocomplete = 'off';
  life.listen(el, isCheckbox ? 'change' : 'click', () => mods.toggleMod(name));
  effect(host.Alpine, life, () => {
    if (isCheckbox) el.checked = mods.isEnabled(name);
    else el.setAttribute('aria-pressed', String(mods.isEnabled(name)));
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
  life.onStop(mods.addMod({ name: declaration(owner)!.trim(), events: { [event]: handler } }));
};

function stamp(template: HTMLTemplateElement, life: Lifetime, { Alpine }: Host): void {
  const nodes = [...document.importNode(template.content, true).children];
  Alpine.mutateDom(() => {
    template.after(...nodes);
    for (const node of nodes) {
      node.setAttribute(stampMark, '');
      Alpine.addScopeToNode(node, {}, template);
      Alpine.initTree(node);
    }
  });
  life.onStop(() =>
    Alpine.mutateDom(() => {
      for (const node of nodes.filter((candidate) => candidate.hasAttribute(stampMark))) {
        Alpine.destroyTree(node);
        node.remove();
      }
    }),
  );
}
