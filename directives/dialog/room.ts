import type { Lifetime } from '../lifetime.js';
import { keepAttribute, keepStyle } from '../marks.js';

/** The pixels that a box keeps from the window's edges when it floats. */
export const edge = 4;
const leastWidth = 320;
const usualGap = 12;

/** The display that a box lies over, or the content of one if the box is written there. */
export function frameAround(el: Element): Element | null {
  return el.closest('.cabinet-content, .cabinet-display');
}

/** The pixels between a box and the top of what it must stay inside. */
export function roomAbove(el: Element): number {
  const frame = frameAround(el);
  const ceiling = frame ? Math.max(frame.getBoundingClientRect().top, displayBounds(el).top) - frame.scrollTop : 0;
  const { top, height } = el.getBoundingClientRect();
  return Math.min(top - ceiling, windowHeight() - height) - edge;
}

/** The pixels by which a box could grow where it stands, or, below zero, by which it is too high. */
export function roomToGrow(el: Element): number {
  const frame = frameAround(el);
  const { bottom, height } = el.getBoundingClientRect();
  const inWindow = windowHeight() - height - edge;
  if (!frame && getComputedStyle(el).position !== 'fixed') return inWindow;
  const above = roomAbove(el);
  // Content that scrolls brings any part of itself into view.
  const unscrolled = frame?.matches('.cabinet-content') ? frame.scrollHeight - frame.clientHeight - frame.scrollTop : 0;
  const below = (frame ? displayBounds(el).bottom + unscrolled : windowHeight()) - bottom;
  if (above < -edge || below < -1) return Math.min(above, below);
  // The author may have put the box at the top, from where it grows downwards.
  return Math.min(inWindow, Math.max(above, 0, below - barHeight(el) - usualGap));
}

/** The part of a box's display that lies above the bar. */
export function areaOf(el: Element): DOMRect {
  const { x, y, width, height } = displayBounds(el);
  return new DOMRect(x, y, width, height - barHeight(el));
}

export function windowArea(): DOMRect {
  return new DOMRect(0, 0, document.documentElement.clientWidth, windowHeight());
}

/** Takes a box out of all that could clip it until `life` stops. Without popovers, a transformed ancestor still can. */
export function float(el: HTMLElement, area: DOMRect, life: Lifetime): void {
  const width = Math.min(Math.max(area.width, leastWidth), windowArea().width) - 2 * edge;
  keepStyle(life, el, '--_width', `${width}px`);
  keepAttribute(life, el, 'data-cabinet-floats', '');
  if (!el.showPopover) return;
  keepAttribute(life, el, 'popover', 'manual');
  el.showPopover();
}

/** Puts a floating box at the foot of an area. It stays inside the window for as long as the area does. */
export function place(el: HTMLElement, area: DOMRect, life: Lifetime): void {
  const { x, y, width, height } = el.getBoundingClientRect();
  const centred = area.x + (area.width - width) / 2;
  const left = Math.max(edge, Math.min(centred, windowArea().width - width - edge));
  const lowest = Math.max(windowHeight() - height - edge, area.top - height);
  const top = Math.max(Math.min(area.bottom - height - edge, lowest), Math.min(edge, area.top));
  // Moving by a difference also works inside an ancestor that fixed positions are measured from.
  const style = getComputedStyle(el);
  keepStyle(life, el, '--_left', `${parseFloat(style.left) + left - x}px`);
  keepStyle(life, el, '--_top', `${parseFloat(style.top) + top - y}px`);
}

function displayBounds(el: Element): DOMRect {
  return (el.closest('.cabinet-display') ?? el).getBoundingClientRect();
}

function barHeight(el: Element): number {
  const display = el.closest('.cabinet-display');
  return (display && parseFloat(getComputedStyle(display).getPropertyValue('--cabinet-bar-height'))) || 0;
}

function windowHeight(): number {
  // In quirks mode the root is as high as the page.
  return document.compatMode === 'CSS1Compat' ? document.documentElement.clientHeight : innerHeight;
}
