import { ancestorsOf } from '../ancestors.js';
import type { Lifetime } from '../lifetime.js';
import { addClasses, keepAttribute } from '../marks.js';

/** Where the browser has no fullscreen for it, makes a display cover the window until `life` stops. */
export function coverWindow(wrapper: HTMLElement, life: Lifetime, onEscape: () => void): void {
  addClasses(life, wrapper, 'cabinet-fullscreen');
  // A transform or a filter around it would make it cover only that ancestor.
  for (const ancestor of ancestorsOf(wrapper).slice(0, -1)) keepAttribute(life, ancestor, 'data-cabinet-covered', '');
  life.listen(window, 'keydown', (event: KeyboardEvent) => {
    if (event.key !== 'Escape' || event.defaultPrevented) return;
    // A modal around the display stays open.
    event.preventDefault();
    onEscape();
  });
}

/** The `background` that shows behind an element while it stands in the page. */
export function backgroundBehind(el: Element): string {
  const layers: string[] = [];
  for (const ancestor of ancestorsOf(el)) {
    const { backgroundImage, backgroundPosition, backgroundSize, backgroundRepeat, backgroundColor } =
      getComputedStyle(ancestor);
    const isOneImage = !backgroundSize.includes(',');
    const placing = isOneImage ? ` ${backgroundPosition} / ${backgroundSize} ${backgroundRepeat}` : '';
    if (backgroundImage !== 'none') layers.push(backgroundImage + placing);
    if (backgroundColor === 'rgba(0, 0, 0, 0)') continue;
    const isOpaque = !/^rgba|\//.test(backgroundColor);
    if (isOpaque) return [...layers, backgroundColor].join();
    layers.push(`linear-gradient(${backgroundColor}, ${backgroundColor})`);
  }
  return [...layers, 'Canvas'].join();
}
