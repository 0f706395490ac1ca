import type { Dialogs } from '../../stores/dialogs/dialogs.js';
import type { Menu } from '../../stores/dialogs/menu.js';
import type { Stage } from '../../stores/dialogs/stage.js';
import { create, generated } from '../elements.js';
import type { InterfaceSettings } from '../host.js';
import { Lifetime } from '../lifetime.js';
import { Box } from './box.js';
import type { MarkupScript } from './markup.js';

/** What the stage needs of the page. It has no `Host`, since the store can be used before Alpine has come. */
export interface DialogPage {
  settings: InterfaceSettings;
  dialogs(): Dialogs;
  /** Puts a bare `x-dialog` on an element. */
  addDirective(el: Element): void;
}

/** The page's `x-dialog` elements, by name. */
export const scripts = new Map<string, MarkupScript>();

/** The menu that each open box shows. */
export const drawn = new WeakMap<Element, Menu>();

/** Draws a store's menus on the page, each in the `x-dialog` of its name or else in a default box. */
export function createStage(page: DialogPage): Stage {
  return {
    scripts,
    draw(menu) {
      const life = new Lifetime();
      const el = scripts.get(menu.name)?.box ?? createDefaultBox(menu.name, life, page);
      drawn.set(el, menu);
      life.onStop(() => drawn.delete(el));
      return new Box(el, menu, life, page);
    },
  };
}

/** Default boxes stand in one stack, at the foot of the first visible display or else of the window. */
function createDefaultBox(name: string, life: Lifetime, page: DialogPage): HTMLElement {
  const displays = [...document.querySelectorAll('.cabinet-display')];
  const parent =
    document.querySelector('dialog:modal, .cabinet-display:is(:fullscreen, .cabinet-fullscreen)') ??
    displays.find((display) => display.clientWidth) ??
    document.body;
  const stack =
    parent.querySelector(':scope > .cabinet-dialogs') ??
    parent.appendChild(create('div', { className: 'cabinet-dialogs' }));
  life.onStop(() => stack.matches('.cabinet-dialogs:empty') && stack.remove());

  const el = generated(life, create('div', { className: 'cabinet-dialog' }));
  page.addDirective(el);
  el.dataset.name = name;
  return stack.appendChild(el);
}
