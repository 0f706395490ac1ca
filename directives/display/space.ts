import type { Lifetime } from '../lifetime.js';

// Less than this is no room for a bar and any content, so the display counts as starting below the first screen.
const leastUsefulHeight = 80;

/** The height that `wrapper` can take without making the page scroll, wherever the page is scrolled to. */
export function availableHeight(wrapper: HTMLElement): number {
  // Measured at full height, the top edge does not depend on our last answer, as it would in a centring parent.
  wrapper.style.setProperty('--_cabinet-height', '100dvh');
  const own = getComputedStyle(wrapper);
  const windowHeight = parseFloat(own.height);
  let taken = wrapper.getBoundingClientRect().top + parseFloat(own.marginBottom);
  let style = own;
  for (const parent of ancestors(wrapper)) {
    if (style.position === 'fixed') break;
    style = getComputedStyle(parent);
    taken += parent.scrollTop;
    for (const edge of [style.paddingBottom, style.borderBottomWidth, style.marginBottom]) {
      taken += parseFloat(edge) || 0;
    }
  }
  const left = windowHeight - Math.max(0, taken);
  return left >= leastUsefulHeight ? left : windowHeight;
}

/** Calls `onChange` whenever the wrapper may have moved or changed size, and once at the start. */
export function watchSpace(wrapper: HTMLElement, life: Lifetime, onChange: () => void): void {
  const sizes = new ResizeObserver(onChange);
  const mutations = new MutationObserver((records) => {
    if (records.some(({ type }) => type === 'childList')) watchBoxes();
    onChange();
  });
  // The wrapper's children make up the bar. Whatever stands before it, at any level, can push it down.
  const watchBoxes = (): void => {
    sizes.disconnect();
    for (const child of wrapper.children) sizes.observe(child);
    for (const level of [wrapper, ...ancestors(wrapper)]) {
      for (let box: Element | null = level; box; box = box.previousElementSibling) {
        sizes.observe(box, { box: 'border-box' });
      }
    }
  };
  watchBoxes();
  for (const parent of ancestors(wrapper)) mutations.observe(parent, { childList: true, attributes: true });
  mutations.observe(wrapper, { childList: true });
  life.listen(window, 'resize', onChange);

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

function ancestors({ parentElement }: Element): HTMLElement[] {
  return parentElement ? [parentElement, ...ancestors(parentElement)] : [];
}
