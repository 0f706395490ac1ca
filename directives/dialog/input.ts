import type { Dialogs } from '../../stores/dialogs/dialogs.js';
import { Lifetime } from '../lifetime.js';
import { pollGamepads } from './gamepad.js';

/** What has its own use for keys and clicks. */
export const controls = 'a[href], button, input, label, select, summary, textarea, [contenteditable]';

let opener: Element | null;

/** Gives a box the focus, the keyboard and the gamepads until `life` stops. */
export function takeInput(box: HTMLElement, dialogs: Dialogs, life: Lifetime): void {
  takeFocus(box, life);

  // A press that was already under way, such as the one that opened the dialog, has passed this listener.
  let fresh: Event | undefined;
  life.listen(window, 'keydown', (event) => (fresh = event), { capture: true });

  const onKey = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    event.stopPropagation();
    const control = (event.composedPath()[0] as Element).closest(controls);
    if (control && !control.closest('.cabinet-choices') && event.key !== 'Escape') return;
    const action = actionOf(event.key, box, dialogs);
    if (!action) return;
    event.preventDefault();
    if (event !== fresh) return;
    if (!event.key.startsWith('Arrow')) {
      if (event.repeat) return;
      swallowRepeats();
    }
    action();
  };
  life.listen(box, 'keydown', onKey);
  // A click beside the box takes the focus out of it, but the keys are still the dialog's.
  life.listen(document.documentElement, 'keydown', onKey);

  pollGamepads(life, (key) => actionOf(key, box, dialogs)?.());
}

function takeFocus(box: HTMLElement, life: Lifetime): void {
  if (!document.activeElement?.closest('.cabinet-dialog')) opener = document.activeElement;
  life.onStop(() => {
    if (document.activeElement !== document.body && !box.contains(document.activeElement)) return;
    // A button in a menu is out of reach once the menu has closed.
    const target = opener?.closest('details:not([open])')?.querySelector('summary') ?? opener;
    (target as HTMLElement | null)?.focus({ preventScroll: true });
  });
  if (!box.contains(document.activeElement)) box.focus();

  // A menu that a click has closed leaves the focus on its title, where Enter would open it again.
  const reclaim = (): unknown =>
    document.activeElement?.matches('.cabinet-menu:not([open]) > summary') && box.focus({ preventScroll: true });
  life.listen(window, 'click', ({ detail }: MouseEvent) => detail && setTimeout(reclaim));
}

function actionOf(key: string, box: HTMLElement, dialogs: Dialogs): (() => void) | undefined {
  if (key === 'Enter' || key === ' ') return () => dialogs.registerA();
  if (key === 'Escape') return () => dialogs.registerB();
  if (key === 'ArrowUp') return () => dialogs.registerUp();
  if (key === 'ArrowDown') return () => dialogs.registerDown();
  if (key !== 'ArrowLeft' && key !== 'ArrowRight') return undefined;
  const backwards = (key === 'ArrowLeft') === (getComputedStyle(box).direction === 'ltr');
  return () => (backwards ? dialogs.registerLeft() : dialogs.registerRight());
}

/** A key that closes a dialog and stays down would go on to press the button that opened it. */
function swallowRepeats(): void {
  const hold = new Lifetime();
  const swallow = (event: KeyboardEvent): void => {
    if (!event.repeat) return hold.stop();
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  hold.listen(window, 'keydown', swallow, { capture: true });
  hold.listen(window, 'keyup', () => hold.stop(), { capture: true });
}
