import { ancestorsOf } from '../ancestors.js';
import { barChangeEvent } from '../elements.js';
import type { Lifetime } from '../lifetime.js';

/** Calls `onChange` whenever the wrapper may have moved or changed size, and once at the start. */
export function watchSpace(wrapper: HTMLElement, life: Lifetime, onChange: () => void): void {
  const ancestors = ancestorsOf(wrapper);
  const sizes = new ResizeObserver(onChange);
  // The wrapper's children make up the bar. Whatever stands around it, at any level, can take its room.
  const watchBoxes = (): void => {
    sizes.disconnect();
    for (const level of [wrapper, ...ancestors]) {
      for (const box of level.children) sizes.observe(box, { box: 'border-box' });
    }
  };
  watchBoxes();

  const mutations = new MutationObserver((records) => {
    if (records.some(({ type }) => type === 'childList')) watchBoxes();
    if (records.some(({ attributeName }) => !attributeName?.startsWith('data-cabinet'))) onChange();
  });
  for (const ancestor of ancestors) mutations.observe(ancestor, { childList: true, attributes: true });
  mutations.observe(wrapper, { childList: true, attributeFilter: ['class'] });

  life.listen(wrapper, barChangeEvent, onChange);
  // A modal that slides in has moved it meanwhile.
  const onAnimated = ({ target }: Event): void => {
    if (ancestors.includes(target as HTMLElement)) onChange();
  };
  for (const type of ['transitionend', 'animationend']) life.listen(window, type, onAnimated, { capture: true });
  // Fullscreen copies the page's colours.
  life.listen(matchMedia('(prefers-color-scheme: dark)'), 'change', onChange);
  // Moving to another screen changes the pixel ratio without any resize.
  let resolution: MediaQueryList;
  const watchResolution = (): void => {
    if (resolution) resolution.onchange = null;
    resolution = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    resolution.onchange = watchResolution;
    onChange();
  };
  watchResolution();

  life.onStop(() => {
    sizes.disconnect();
    mutations.disconnect();
    resolution.onchange = null;
  });
}
