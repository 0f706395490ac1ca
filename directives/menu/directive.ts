import { messageOf } from '../../stores/guard.js';
import { announce, observe } from '../../stores/signals.js';
import { checkModifiers, type Directive, effect, reportMistake } from '../directive.js';
import { removeStale } from '../elements.js';
import type { Host } from '../host.js';
import { addClasses } from '../marks.js';
import { afterMorph } from '../morph/morph.js';
import { word } from '../wording.js';
import { MenuContext } from './context.js';
import { keepForNextSchema } from './handover.js';
import { markupMenu } from './markup.js';
import { schemaMenus } from './menus.js';
import type { MenuSchema } from './schema.js';

/** The modifiers of the menus that fill themselves. */
const builtIn = ['mods', 'actions', 'slots'] as const;
type BuiltIn = (typeof builtIn)[number];
const knownModifiers = ['hover', ...builtIn];
const namespaceHint = `For @alpinejs/ui's menus, add data-namespace="cab" to Cabinet's script tag.`;

export const menu: Directive = (el, parts, life, host) => {
  const { value, modifiers, expression, original } = parts;
  if (value) {
    if (knownModifiers.includes(value)) throw new Error(`Write ${original.replace(':', '.')}.`);
    // The menu around this part has given the hint already.
    if (el.parentElement?.closest(`[${CSS.escape(host.attribute('menu'))}]:not(details)`)) return;
    throw new Error(`Our menus have no parts. ${namespaceHint}`);
  }
  checkModifiers(parts, knownModifiers);
  const hover = modifiers.includes('hover');
  const [kind, secondKind] = builtIn.filter((name) => modifiers.includes(name));
  if (secondKind) throw new Error(`Give .${kind} and .${secondKind} a <div> each.`);
  const hasExpression = !!expression.trim();

  if (el instanceof HTMLDetailsElement) {
    if (hasExpression || kind) throw new Error('A <details> holds its own controls. Use a <div> for this menu.');
    return markupMenu(el, life, host, hover);
  }

  const readJson = (): string | undefined => el.querySelector(':scope > script[type="application/json"]')?.textContent;
  if (!hasExpression && readJson() === undefined && !kind) {
    throw new Error(`Use a <details>, or give a schema: { title, options }. ${namespaceHint}`);
  }
  addClasses(life, el, 'cabinet-menus');
  const { context, showMenus } = keepForNextSchema(el, parts, life, (menusLife) => {
    removeStale(el);
    const context = new MenuContext(host, host.settings, (message) => reportMistake(el, `${original}: ${message}`));
    return { context, showMenus: schemaMenus(el, menusLife, context, hover) };
  });
  if (kind === 'slots') context.section = host.slotsMenu(el);
  const show = (schema: unknown): void => showMenus(kind ? builtInMenu(kind, el, host, schema as MenuSchema) : schema);

  if (hasExpression) {
    const evaluate = host.Alpine.evaluateLater(el, expression);
    // The schema may have read an item before its own option gave the default, and no effect wakes itself.
    context.onLateDefault = () => queueMicrotask(() => announce(context));
    let lastAsked = 0;
    let lastShown = 0;
    effect(host.Alpine, life, () => {
      observe(context);
      const asked = ++lastAsked;
      evaluate((schema) => {
        // An expression that throws answers late and with nothing, when a newer answer may be on the page.
        if (asked < lastShown) return;
        lastShown = asked;
        show(schema);
      });
    });
  } else {
    let source = [readJson(), el.dataset.title].join();
    let schema = parse(readJson());
    effect(host.Alpine, life, () => {
      observe(context);
      show(schema);
    });
    afterMorph(life, el, () => {
      const before = source;
      source = [readJson(), el.dataset.title].join();
      if (source !== before && context.attempt(() => (schema = parse(readJson())))) announce(context);
    });
  }
};

/** A menu that fills itself, followed by the options of the author's `schema`. */
function builtInMenu(kind: BuiltIn, el: HTMLElement, host: Host, schema?: Partial<MenuSchema>): MenuSchema {
  const own = ownMenuOf(kind, host);
  return {
    ...schema,
    title: schema?.title ?? el.dataset.title ?? own.title,
    options: [...own.options, ...(schema?.options ?? [])],
  };
}

function ownMenuOf(kind: BuiltIn, host: Host): MenuSchema {
  if (kind === 'actions') return host.actionsMenu();
  // The rows of the slots are no options, but a section before them.
  const mods = kind === 'mods' ? host.mods.list() : [];
  return {
    title: word(host.settings, kind),
    options: mods.map(({ name, title }) => ({ type: 'boolean', title, mod: name })),
  };
}

function parse(json = 'null'): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new Error(`Its <script> must hold valid JSON. ${messageOf(error)}`);
  }
}
