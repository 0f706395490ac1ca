import { create } from '../elements.js';
import { titleOf } from './focus.js';

const gap = 8;

/**
 * Puts an open menu's panel next to its title and inside the window. The panel is the `::details-content` box, so the
 * author's elements stay where they are, and it is fixed, so no scrolling parent cuts it off.
 */
export function placePanel(menu: HTMLDetailsElement, display: Element | null): void {
  const { style } = menu;
  const { clientWidth } = document.documentElement;
  style.setProperty('--_cabinet-position', 'fixed');

  // Under a transformed parent, fixed positions count from that parent and not from the window. The probe finds
  // that origin, and is as wide as the panel, which WebKit does not let us measure.
  const probe = titleOf(menu).appendChild(create('span', { className: 'cabinet-probe' }));
  const origin = probe.getBoundingClientRect();
  probe.remove();

  const title = titleOf(menu).getBoundingClientRect();
  const top = (display?.querySelector(':scope > .cabinet-bar') ?? menu).getBoundingClientRect().top;
  const above = Math.min(top, innerHeight) - gap * 1.5;
  const below = innerHeight - Math.max(title.bottom, 0) - gap * 1.5;
  const opensUp = display ? above >= Math.min(120, below) : below < Math.min(320, above);

  const { direction } = getComputedStyle(menu);
  const aligned = direction === 'rtl' ? title.right - origin.width : title.left;
  const left = Math.max(gap, Math.min(aligned, clientWidth - origin.width - gap)) - origin.left;
  const inset = opensUp
    ? `auto auto ${origin.bottom - above - gap}px`
    : `${innerHeight - below - gap - origin.top}px auto auto`;
  style.setProperty('--_cabinet-inset', `${inset} ${left}px`);
  style.setProperty('--_cabinet-room', `${opensUp ? above : below}px`);
}
