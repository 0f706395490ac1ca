import { ancestorsOf } from '../ancestors.js';
import type { Lifetime } from '../lifetime.js';
import { keepAttribute } from '../marks.js';

// With any of these, an element can cut off a fixed box inside it, or let its neighbours paint over it.
const trapping = [
  'transform',
  'translate',
  'rotate',
  'scale',
  'perspective',
  'filter',
  'backdrop-filter',
  '-webkit-backdrop-filter',
  'clip-path',
  'mask-image',
  '-webkit-mask-image',
  'contain',
  'container-type',
  'will-change',
  'isolation',
  'z-index',
];

export function isTrapped(menu: Element): boolean {
  return ancestorsOf(menu).some(isTrap);
}

/**
 * For browsers without a top layer to lift a menu into: stops its ancestors from clipping or covering the panel, until
 * `life` stops. Returns those that must go on clipping, because they scroll.
 */
export function openTraps(menu: Element, life: Lifetime): Element[] {
  const ancestors = ancestorsOf(menu).filter((ancestor) => !ancestor.contains(document.body));
  const first = ancestors.findIndex(isTrap);
  const around = first < 0 ? [] : ancestors.slice(first);
  const scrollers = around.filter(isScroller);
  for (const trap of around.filter(isTrap))
    keepAttribute(life, trap, 'data-cabinet-raised', getComputedStyle(trap).position);
  for (const ancestor of around) {
    if (!scrollers.includes(ancestor)) keepAttribute(life, ancestor, 'data-cabinet-unclipped', '');
  }
  return scrollers;
}

function isTrap(el: Element): boolean {
  const style = getComputedStyle(el);
  if (style.display === 'contents') return false;
  const isSet = (property: string): boolean => !/^(none|auto|normal|)$/.test(style.getPropertyValue(property));
  const skipsContent = style.getPropertyValue('content-visibility') === 'auto';
  return trapping.some(isSet) || skipsContent || style.opacity !== '1' || /fixed|sticky/.test(style.position);
}

function isScroller(el: Element): boolean {
  const overflows = el.scrollHeight > el.clientHeight + 1 || el.scrollWidth > el.clientWidth + 1;
  return overflows && /auto|scroll/.test(getComputedStyle(el).overflow);
}
