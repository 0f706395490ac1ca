import { create } from '../elements.js';
import { cameByPointer, holdKeys, returnKeys } from '../keys.js';
import { Lifetime } from '../lifetime.js';
import { morphEvent } from '../morph/morph.js';

let opener: Element | null = null;
let openedByPointer = false;

/** Gives a box the focus until `life` stops. `onMove` runs when that has changed where the box stands. */
export function takeFocus(box: HTMLElement, life: Lifetime, mayScroll: boolean, onMove: () => void): void {
  if (!document.activeElement?.closest('.cabinet-dialog')) {
    opener = document.activeElement;
    openedByPointer = cameByPointer();
  }
  const lifted = new Lifetime();
  let hasEnded = false;
  life.onStop(() => {
    hasEnded = true;
    const hasFocus = document.activeElement === document.body || box.contains(document.activeElement);
    const wasLifted = isLifted(box);
    lifted.stop();
    if (hasFocus) handBack(box, wasLifted);
  });
  holdKeys(life, box);

  const accepts = (preventScroll: boolean): boolean => {
    if (!box.contains(document.activeElement)) box.focus({ preventScroll });
    return box.contains(document.activeElement);
  };
  const grab = (): void => {
    lifted.stop();
    // A modal made by a script may fail to take the focus back, and still cover the box.
    const modal = opener?.closest('[aria-modal=true]');
    const isCovered = !!modal?.getClientRects().length && !modal.contains(box);
    const isHidden = !box.getClientRects().length || getComputedStyle(box).visibility !== 'visible';
    if (isHidden || (!isCovered && accepts(true))) return;
    // A modal or a focus trap holds the focus. Once that has gone, the box can go back to its place.
    whenHidden(isCovered ? modal! : document.activeElement!, lifted, grab);
    lifted.onStop(onMove);
    lift(box.closest('.cabinet-dialogs') ?? box, lifted);
    onMove();
    if (!accepts(true)) lifted.stop();
    else lifted.listen(window, morphEvent, stepDown, { capture: true });
  };
  // A morph must find the box where the server put it, and not in our wrapper.
  const stepDown = ({ target }: Event): void => {
    const parent = box.closest('.cabinet-lift')?.parentElement;
    if (target !== parent && (target as Element).parentElement !== parent) return;
    const focused = document.activeElement as HTMLElement;
    lifted.stop();
    queueMicrotask(() => {
      if (hasEnded) return;
      grab();
      focused.focus({ preventScroll: true });
    });
  };
  grab();
  if (mayScroll) box.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

export function isLifted(el: Element): boolean {
  return !!el.closest('.cabinet-lift');
}

/** Takes away the wrapper of a lifted box. A history snapshot may also bring one back. */
export function dropLift(wrapper: Element | null): void {
  if (wrapper?.matches('.cabinet-lift')) wrapper.replaceWith(...wrapper.childNodes);
}

function handBack(box: HTMLElement, wasLifted: boolean): void {
  const inDisplay = [box, opener].find((el) => el?.closest('.cabinet-display'));
  // A button in a menu is out of reach once the menu has closed.
  const target = opener?.closest('details:not([open])')?.querySelector('summary') ?? opener;
  const goesToContent = inDisplay && openedByPointer && !wasLifted;
  if (!goesToContent) (target as HTMLElement | null)?.focus({ preventScroll: true });
  const isBack = !goesToContent && target !== document.body && document.activeElement === target;
  if (inDisplay && !isBack) returnKeys(inDisplay);
}

/**
 * Only a newer modal can take the focus from a modal, so the box is wrapped in one. It keeps its ancestors, and with
 * them its Alpine scope, its styles and the listeners for its events.
 */
function lift(el: Element, life: Lifetime): void {
  const wrapper = create('dialog', { className: 'cabinet-lift' });
  wrapper.ariaLabel = el.ariaLabel;
  el.before(wrapper);
  wrapper.append(el);
  wrapper.showModal();
  life.onStop(() => dropLift(wrapper));
  // A phone's back button closes a modal, and a trap would keep Tab for itself.
  life.listen(wrapper, 'close', () => wrapper.showModal());
  life.listen(window, 'keydown', (event: KeyboardEvent) => event.key === 'Tab' && event.stopPropagation(), {
    capture: true,
  });

  // `x-trap.inert` hides the rest of the page from screen readers. It may end first, and then takes its mark off.
  for (let hidden; (hidden = el.closest('[aria-hidden=true]'));) {
    const ancestor = hidden;
    ancestor.ariaHidden = 'false';
    life.onStop(() => ancestor.ariaHidden === 'false' && (ancestor.ariaHidden = 'true'));
  }
}

function whenHidden(el: Element, life: Lifetime, onHidden: () => void): void {
  let timer: ReturnType<typeof setTimeout>;
  const sizes = new ResizeObserver(() => {
    // A trap that ends moves the focus in a timer of its own, which has to come first.
    if (!el.getClientRects().length) timer = setTimeout(onHidden);
  });
  sizes.observe(el);
  life.onStop(() => {
    sizes.disconnect();
    clearTimeout(timer);
  });
}
