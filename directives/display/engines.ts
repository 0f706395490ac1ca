import type { Lifetime } from '../lifetime.js';
import { keepAttribute } from '../marks.js';
import type { Dimensions } from './size.js';

let ownEvent: Event | undefined;

export function onWindowResize(life: Lifetime, listener: () => void): void {
  life.listen(window, 'resize', (event) => {
    if (event !== ownEvent) listener();
  });
}

/**
 * Phaser, PixiJS and three.js measure their parent when the window is resized. The content also changes size at other
 * times, and an engine that listened before we did has measured too soon.
 */
export function wakeEngines(): void {
  ownEvent = new Event('resize');
  dispatchEvent(ownEvent);
}

/**
 * An engine's canvas is too large for a moment when the content shrinks. Scrollbars would appear, and the engine would
 * leave room for them for good. A canvas that filled the content at its old size is taken for an engine's.
 */
export function hideScrollbarsOfEngine(life: Lifetime, content: HTMLElement, old: Dimensions): void {
  const canvas = content.querySelector('canvas');
  const spare = canvas && [old.width - canvas.offsetWidth, old.height - canvas.offsetHeight];
  const fills = spare?.every((pixels) => pixels > -2) && spare.some((pixels) => pixels < 2);
  const scrolls = content.scrollHeight > old.height + 2 && content.scrollHeight > content.clientHeight;
  if (fills && !scrolls) keepAttribute(life, content, 'data-cabinet-engine', '');
  else if (!canvas) keepAttribute(life, content, 'data-cabinet-engine', null);
}
