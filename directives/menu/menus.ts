import { knownItem } from '../../stores/api.js';
import { create, generated } from '../elements.js';
import { Lifetime } from '../lifetime.js';
import type { MenuContext } from './context.js';
import { dropdown, poll } from './dropdown.js';
import { optionList } from './group.js';
import { type View, viewList } from './list.js';
import {
  boundsOf,
  checkMenu,
  checkOption,
  defaultOf,
  isCommand,
  type MenuSchema,
  type OptionSchema,
} from './schema.js';

/** Returns a function that shows a schema, or a list of them, as menus inside `parent`. */
export function schemaMenus(
  parent: Element,
  life: Lifetime,
  context: MenuContext,
  hover = false,
): (schemas: unknown) => void {
  const show = viewList<MenuSchema>(
    parent,
    life,
    () => '',
    (_, own) => schemaMenu(own, context, hover),
  );
  // Null and false are gaps: a schema that has not loaded yet, or `isAdmin && { … }`.
  return (schemas) =>
    show(([schemas].flat() as MenuSchema[]).filter((menu) => menu && context.attempt(() => checkMenu(menu))));
}

function schemaMenu(life: Lifetime, context: MenuContext, hover: boolean): View<MenuSchema> {
  const { Alpine } = context.host;
  const el = generated(life, context.create('details', 'menu', 'cabinet-menu'));
  const title = el.appendChild(context.create('summary', ['menuTitle', 'menuTitleButton']));
  // Alpine would search every row for directives.
  if (Alpine) el.setAttribute(Alpine.prefixed('ignore'), '');
  const declared = new Map<string, string>();
  /** The items whose options have been enabled at some time. The others are only shown. */
  const editable = new Set<string>();
  let options: OptionSchema[] | undefined;
  let showRows: ((options: OptionSchema[]) => void) | undefined;
  const sectionBox = create('div');
  const polls = new Set<() => void>();

  // No control exists until the first opening.
  const fill = (): void => {
    // Without Alpine nothing else brings the rows up to date.
    if (showRows) return Alpine ? undefined : showRows(options!);
    const panel = context.create('div', ['menuChildren', 'menuChildrenOpen'], 'cabinet-options');
    const list = panel.appendChild(context.create('div', 'options')).appendChild(context.create('div', 'optionsList'));
    if (context.section) list.append(sectionBox);
    showRows = optionList(list, life, { context, menu: el, polls });
    showRows(options!);
    el.append(panel);
  };

  const checkLiveRows = (): void => polls.forEach((check) => check());
  const onOpen = (whileOpen: Lifetime): void => {
    checkLiveRows();
    fill();
    poll(whileOpen, checkLiveRows);
    context.section?.(sectionBox, whileOpen, context);
  };

  /** The options without gaps and mistakes, in groups too. The keys of the items that they control go into `keys`. */
  const accept = (given: readonly OptionSchema[], keys: Set<string>, isInDisabled = false): OptionSchema[] =>
    given
      .filter((option) => option && context.attempt(() => declare(option, keys, isInDisabled)))
      .map((option) =>
        option.type === 'group'
          ? { ...option, options: accept(option.options as OptionSchema[], keys, isInDisabled || !!option.disabled) }
          : option,
      );

  const declare = (option: OptionSchema, keys: Set<string>, isInDisabled: boolean): void => {
    checkOption(option);
    if (!option.item || option.type === 'output' || option.type === 'group' || isCommand(option)) return;
    keys.add(option.item);
    if (!option.disabled && !isInDisabled) editable.add(option.item);
    // What a menu controls is a preference, which loading a slot leaves alone.
    const settings = {
      valueDefault: defaultOf(option),
      ...(editable.has(option.item) && { slot: false }),
      ...(option.type === 'number' && boundsOf(option)),
    };
    const summary = JSON.stringify(settings);
    if (declared.get(option.item) === summary) return;
    if (!declared.has(option.item) && knownItem(context.host.items, option.item)) context.onLateDefault?.();
    declared.set(option.item, summary);
    context.host.suggest(option.item, settings, el);
  };

  // An option that has left says nothing of its item. Waiting lets one that replaces it speak first.
  const withdraw = (isGone: (key: string) => boolean): void => {
    for (const key of [...declared.keys()].filter(isGone)) {
      declared.delete(key);
      queueMicrotask(() => declared.has(key) || context.withdraw(key, el));
    }
  };
  life.onStop(() => withdraw(() => true));

  return {
    el,
    update(menu) {
      if (!options) dropdown(el, life, hover, onOpen);
      if (title.textContent !== menu.title) title.textContent = menu.title;
      const keys = new Set<string>();
      options = accept(menu.options, keys);
      withdraw((key) => !keys.has(key));
      showRows?.(options);
    },
  };
}
