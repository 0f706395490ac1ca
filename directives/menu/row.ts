import { itemOf, report } from '../../stores/api.js';
import { guard } from '../../stores/guard.js';
import { same } from '../../stores/values/codec.js';
import type { CabinetError } from '../../stores/values/errors.js';
import { create, emit } from '../elements.js';
import { Lifetime } from '../lifetime.js';
import { word } from '../wording.js';
import type { MenuContext } from './context.js';
import { controls } from './controls.js';
import type { View } from './list.js';
import { defaultOf, type OptionSchema } from './schema.js';

let rowCount = 0;

/** One option: its label and hint, its control, and the way between the control and the value. */
export function optionRow(option: OptionSchema, life: Lifetime, context: MenuContext): View<OptionSchema> {
  const { host } = context;
  const id = `cabinet-option-${++rowCount}`;
  const el = context.create('div', 'option', 'cabinet-option');
  const left = context.create('div', 'optionLeft');
  const box = context.create('div', 'optionRight');
  const hasValue = option.type !== 'action' && option.type !== 'link';
  const label = hasValue ? left.appendChild(create('label', { htmlFor: id })) : undefined;
  let hint: HTMLElement | undefined;
  el.dataset.type = option.type;
  el.append(left, box);

  // The value of an option that has neither an item nor a mod, and the title that it was asked for under.
  let own: { title: string; value: unknown } | undefined;
  const read = (): unknown => {
    const { item, mod, title } = option;
    if (mod) return host.mods.isEnabled(mod);
    if (!item && own?.title !== title) own = { title, value: option.getInitialValue?.() };
    const value = item ? host.items.getItem(item) : own!.value;
    return value === undefined ? defaultOf(option) : value;
  };

  /** Returns the item's refusal, if there is one. */
  const save = (wanted: unknown): CabinetError | undefined => {
    const { item, mod, title } = option;
    const oldValue = copy(read());
    if (wanted === undefined || same(wanted, oldValue)) return undefined;
    let refusal: CabinetError | undefined;
    if (mod) host.mods[wanted ? 'enableMod' : 'disableMod'](mod);
    else if (item) refusal = itemOf(host.items, item).set(wanted);
    else own!.value = wanted;
    // An item may have clamped or refused the value.
    const value = copy(read());
    if (same(value, oldValue)) return refusal;
    guard(`saveValue of "${title}"`, () => option.saveValue?.(value, oldValue));
    emit(el, 'menu:change', { title, item, value, oldValue });
    return undefined;
  };

  const shown = new Lifetime();
  let stopped = false;
  life.onStop(() => {
    stopped = true;
    shown.stop();
  });
  const refresh = (): void =>
    context.watch(shown, () => {
      el.hidden = !!option.hidden;
      if (label) label.textContent = option.title;
      if (option.hint) hint ??= left.appendChild(create('small', { id: `${id}-hint` }));
      if (hint) hint.textContent = option.hint ?? '';
      show(hasValue && read());
      for (const input of box.children) {
        input.toggleAttribute('disabled', !!option.disabled);
        if (hint) input.setAttribute('aria-describedby', hint.id);
      }
    });

  if (option.item && !host.Alpine) life.onStop(host.items.on(option.item, refresh));

  const show = controls[option.type]({
    get option() {
      return option;
    },
    itemDefault: () => option.item && itemOf(host.items, option.item).settings.valueDefault,
    box,
    add: (tag, properties) => {
      const input = Object.assign(context.create(tag, 'input'), properties);
      if (!box.firstChild) input.id = id;
      return box.appendChild(input);
    },
    save(value) {
      context.attempt(() => {
        const refusal = save(value);
        if (refusal) report(host.items, refusal);
      });
      refresh();
    },
    offer(value) {
      let isTaken = true;
      context.attempt(() => (isTaken = !save(value)));
      return isTaken;
    },
    // Removing a row blurs its control, which must not start it again.
    refresh: () => stopped || refresh(),
    word: (name) => word(context.settings, name),
  });

  return {
    el,
    update(next) {
      option = next;
      refresh();
    },
  };
}

/** An item's list changes in place, so the old value needs a list of its own. */
function copy(value: unknown): unknown {
  return Array.isArray(value) ? [...value] : value;
}
