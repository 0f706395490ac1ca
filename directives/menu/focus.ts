import type { Lifetime } from '../lifetime.js';

// The title that a pointer left the focus on. Its user is back in the game, and does not mean to steer the bar.
let restingTitle: HTMLElement | undefined;

export function closeOnLeaving(menu: HTMLDetailsElement, life: Lifetime): void {
  const title = titleOf(menu);
  const hasFocus = (): boolean => menu.contains(document.activeElement);
  const isOutside = (event: Event): boolean => !event.composedPath().includes(menu);
  const capture = { capture: true };

  life.listen(document, 'focusin', (event) => {
    if (isOutside(event) && !(event.target as Node).contains(menu)) menu.open = false;
  });
  // A click on the panel's background, or on a button in Safari, drops the focus, and keys would reach the game.
  life.listen(menu, 'click', () => hasFocus() || title.focus({ preventScroll: true }), capture);
  life.listen(window, 'blur', () => {
    // A click in an iframe shows only as the window's loss of focus.
    setTimeout(() => document.activeElement?.localName === 'iframe' && !hasFocus() && (menu.open = false));
  });
  life.listen(
    document,
    'pointerdown',
    (event) => {
      if (!isOutside(event)) return;
      if (hasFocus()) addEventListener('click', () => returnFocus(title), { once: true, capture: true });
      menu.open = false;
    },
    capture,
  );
  life.listen(
    document,
    'keydown',
    (event: KeyboardEvent) => {
      // Inside the menu a control gets Escape first, and `handleKeys` gets what is left.
      if (event.key === 'Escape' && isOutside(event)) dismiss(menu, event);
    },
    capture,
  );
}

function returnFocus(title: HTMLElement): void {
  const focused = document.activeElement;
  if (focused !== document.body && !title.parentElement?.contains(focused)) return;
  title.focus({ preventScroll: true });
  restingTitle = title;
}

function dismiss(menu: HTMLDetailsElement, event: Event): void {
  if (menu.contains(document.activeElement)) titleOf(menu).focus();
  menu.open = false;
  event.preventDefault();
  event.stopPropagation();
}

/** Keeps key presses from the page. Releases pass, or a key held while the menu opened would stick in the game. */
export function handleKeys(menu: HTMLDetailsElement, display: Element | null, life: Lifetime): void {
  const title = titleOf(menu);
  life.listen(title, 'click', ({ detail }: MouseEvent) => (restingTitle = detail && menu.open ? title : undefined));
  life.listen(title, 'blur', () => (restingTitle = undefined));
  life.listen(menu, 'keypress', (event) => menu.open && event.stopPropagation());
  life.listen(menu, 'keydown', (event: KeyboardEvent) => {
    const { key } = event;
    if (!menu.open && restingTitle === title && key !== 'Enter' && key !== 'Tab') return title.blur();
    if (menu.open && key === 'Escape' && !event.isComposing) return dismiss(menu, event);
    const next = event.target === title && !event.altKey && neighbour(menu, display, key);
    if (menu.open || next || key === 'Enter' || key === ' ') event.stopPropagation();
    if (!next) return;
    event.preventDefault();
    next.open = menu.open;
    titleOf(next).focus();
  });
}

/** The menu that a key leads to, among those of the same display or else of the same parent. */
function neighbour(menu: HTMLDetailsElement, display: Element | null, key: string): HTMLDetailsElement | undefined {
  const bar = display ?? menu.parentElement!.closest(':not(.cabinet-menus)')!;
  const menus = [...bar.querySelectorAll<HTMLDetailsElement>('.cabinet-menu')].filter(
    (other) => displayOf(other) === display && other.getClientRects().length,
  );
  const index = menus.indexOf(menu);
  const right = getComputedStyle(menu).direction === 'rtl' ? -1 : 1;
  const targets: Record<string, number> = {
    ArrowRight: index + right,
    ArrowLeft: index - right,
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    Home: 0,
    End: -1,
  };
  return key in targets ? menus.at(targets[key]! % menus.length) : undefined;
}

/** The display in whose bar a menu stands. One in the content or in a dialog is a dropdown like any other. */
export function displayOf(menu: Element): HTMLElement | null {
  const around = menu.closest<HTMLElement>('.cabinet-display, .cabinet-content, .cabinet-dialog');
  return around?.matches('.cabinet-display') ? around : null;
}

export function titleOf(menu: Element): HTMLElement {
  return menu.querySelector('summary')!;
}
