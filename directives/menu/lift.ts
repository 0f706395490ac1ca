import { create, generated } from '../elements.js';
import type { Lifetime } from '../lifetime.js';
import { keepAttribute, keepStyle } from '../marks.js';
import { titleOf } from './focus.js';

/** Where fixed positions count from, and the pixels on screen to one of theirs. */
export interface Origin {
  left: number;
  top: number;
  bottom: number;
  scale: number;
}

// What decides where a box stands among its neighbours.
const placing = [
  'display',
  'position',
  'inset',
  'margin',
  'float',
  'order',
  'grid-area',
  'place-self',
  'vertical-align',
  'transform',
  'translate',
];

/**
 * A menu that has left the flow while it is open: for the top layer, where no ancestor can clip it, or to be its own
 * panel. The author's elements stay where they are in the document.
 */
export class Lift {
  /** An empty box that keeps the menu's room in the flow, and tells where its title belongs. */
  readonly place: HTMLElement = create('span');

  #menu: HTMLDetailsElement;
  #life: Lifetime;
  #titlePlace = create('span');

  constructor(menu: HTMLDetailsElement, life: Lifetime, isOwnPanel: boolean) {
    this.#menu = menu;
    this.#life = life;
    // A menu without a panel of its own has unfolded in place by now.
    if (isOwnPanel) menu.open = false;
    this.#copyPlace();
    if (isOwnPanel) menu.open = true;

    menu.after(generated(life, this.place));
    keepAttribute(life, menu, 'data-cabinet-lifted', isOwnPanel ? 'panel' : 'title');
  }

  enterTopLayer(): void {
    keepAttribute(this.#life, this.#menu, 'popover', 'manual');
    this.#menu.showPopover();
  }

  /** Puts the title over its place, and returns where that is. */
  placeTitle(origin: Origin): DOMRect {
    const set = (name: string, value: string): void => keepStyle(this.#life, this.#menu, `--_cabinet-${name}`, value);
    const insetOf = ({ top, left }: DOMRect): string =>
      `${(top - origin.top) / origin.scale}px auto auto ${(left - origin.left) / origin.scale}px`;
    const place = this.place.getBoundingClientRect();
    const title = this.#titlePlace.getBoundingClientRect();
    const { width } = this.#titlePlace.style;
    set('place-inset', insetOf(place));
    set('place-width', `${place.width / origin.scale}px`);
    set('place-height', `${place.height / origin.scale}px`);
    set('title-inset', insetOf(title));
    set('title-width', width);
    set('title-scale', `${title.width / parseFloat(width) / origin.scale || 1}`);
    return title;
  }

  #copyPlace(): void {
    const menu = this.#menu;
    const style = getComputedStyle(menu);
    const box = menu.getBoundingClientRect();
    const title = titleOf(menu).getBoundingClientRect();
    const scale = box.width / parseFloat(style.width) || 1;
    const pixels = (length: number): string => `${length / scale}px`;
    for (const property of placing) this.place.style.setProperty(property, style.getPropertyValue(property));
    if (style.position === 'static') this.place.style.position = 'relative';
    Object.assign(this.place.style, {
      flex: 'none',
      width: pixels(box.width),
      height: pixels(box.height),
      visibility: 'hidden',
    });
    Object.assign(this.place.appendChild(this.#titlePlace).style, {
      position: 'absolute',
      inset: `${pixels(title.top - box.top)} auto auto ${pixels(title.left - box.left)}`,
      width: pixels(title.width),
      height: pixels(title.height),
    });
  }
}

/** A popover fires `toggle` as a `<details>` does, and the page should hear of each opening once. */
export function dropRepeatedToggles(menu: HTMLDetailsElement, life: Lifetime): void {
  let wasLifted = false;
  let heard: boolean | undefined;
  const onToggle = (event: Event): void => {
    if (event.target !== menu) return;
    wasLifted ||= menu.hasAttribute('popover');
    if (wasLifted && heard === menu.open) event.stopImmediatePropagation();
    heard = menu.open;
  };
  life.listen(menu, 'toggle', onToggle, { capture: true });
}
