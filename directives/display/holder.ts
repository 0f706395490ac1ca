/** The nearest ancestor of a display that has a height of its own. */
export interface Holder {
  box: HTMLElement;
  /** Whether it is as high as the window, and the page scrolls when it overflows. */
  standsForPage: boolean;
  /** What the box's other contents leave for the display. Call it while the display is flat. */
  measureFreeHeight(this: void): number;
}

/** Call it while the display is tall: the box that did not grow with it is the one. */
export function findHolder(wrapper: HTMLElement, ancestors: HTMLElement[], windowHeight: number): Holder | undefined {
  const slacks: (() => number)[] = [];
  const tall = wrapper.offsetHeight;
  let child = wrapper;
  for (const box of ancestors) {
    const { display, minHeight, aspectRatio, overflowY } = getComputedStyle(box);
    if (display === 'contents' || display === 'inline') continue;
    if (isOutOfFlow(child)) return child === wrapper ? positionedHolder(wrapper) : undefined;
    const sharesItsHeight = /flex|grid/.test(display);
    // `html, body { height: 100% }` is only another way to write the window.
    if (box === document.documentElement || (box === document.body && !sharesItsHeight)) return undefined;

    slacks.push(slackIn(box, child, child === wrapper));
    const limit = box.offsetHeight;
    const hasGrown = limit >= tall;
    const isWindowHigh = sharesItsHeight && (minHeight === '100%' || parseFloat(minHeight) >= windowHeight * 0.75);
    if (hasGrown ? isWindowHigh || aspectRatio !== 'auto' : contentHeight(box) >= 1) {
      const measureFreeHeight = (): number => {
        // A box with a `max-height` can still grow up to it.
        const growth = hasGrown ? 0 : limit - box.offsetHeight;
        return slacks.reduce((sum, slack) => sum + slack(), sumOf(wrapper, 'height') + growth);
      };
      const standsForPage = hasGrown ? isWindowHigh : overflowY === 'visible' && limit >= windowHeight - 1;
      return { box, standsForPage, measureFreeHeight };
    }
    if (!hasGrown) return undefined;
    child = box;
  }
  return undefined;
}

export function sumOf(el: Element, ...properties: (keyof CSSStyleDeclaration)[]): number {
  const style = getComputedStyle(el);
  return properties.reduce<number>((sum, property) => sum + (parseFloat(style[property] as string) || 0), 0);
}

export function contentHeight(box: HTMLElement): number {
  const isBorderBox = getComputedStyle(box).boxSizing === 'border-box';
  const edges = isBorderBox ? sumOf(box, 'paddingTop', 'paddingBottom', 'borderTopWidth', 'borderBottomWidth') : 0;
  return sumOf(box, 'height') - edges;
}

export function isPositionedApart(el: Element): boolean {
  return /absolute|fixed/.test(getComputedStyle(el).position);
}

/** A display that the author placed with `position: absolute` has the rest of the box that it is placed in. */
function positionedHolder(wrapper: HTMLElement): Holder | undefined {
  const box = wrapper.offsetParent as HTMLElement | null;
  if (!box?.clientHeight || box === document.body || getComputedStyle(wrapper).position !== 'absolute')
    return undefined;
  const measureFreeHeight = (): number => sumOf(wrapper, 'height') || box.clientHeight - wrapper.offsetTop;
  return { box, standsForPage: false, measureFreeHeight };
}

/** Returns a function that measures how much `child` could grow before `box` had to. */
function slackIn(box: HTMLElement, child: HTMLElement, isStretched: boolean): () => number {
  const style = getComputedStyle(box);
  const { display, flexDirection, gridTemplateRows } = style;
  const isFlex = display.endsWith('flex');
  const isColumn = isFlex && flexDirection.startsWith('column');
  const isRow = isFlex && !isColumn && style.flexWrap === 'nowrap';
  const boxes = isRow ? [child] : boxesIn(box);
  // Margins of `auto` are 0 now, and would count as taken later.
  const margins = (isColumn ? boxes : [child]).reduce((sum, each) => sum + sumOf(each, 'marginTop', 'marginBottom'), 0);

  return () => {
    const frame = box.getBoundingClientRect();
    // A modal that is still growing into place is smaller on screen than in the layout.
    const scale = Math.abs(frame.width - box.offsetWidth) > 1 ? frame.width / box.offsetWidth : 1;
    const rects = boxes.map((each) => each.getBoundingClientRect());
    const bottom = Math.max(...rects.map((rect) => rect.bottom));
    if (isColumn) {
      const heights = rects.reduce((sum, { height }) => sum + height / scale, 0);
      return contentHeight(box) - heights - margins - sumOf(box, 'rowGap') * (boxes.length - 1);
    }
    if (isFlex || display.endsWith('grid')) {
      const hasFixedRows = !isFlex && style.gridTemplateRows === gridTemplateRows;
      if (hasFixedRows && isStretched) return 0;
      const extent = (bottom - Math.min(...rects.map((rect) => rect.top))) / scale;
      return Math.max(0, contentHeight(box) - extent - margins);
    }
    const used = (bottom - frame.top) / scale + box.scrollTop - sumOf(box, 'paddingTop', 'borderTopWidth');
    return contentHeight(box) - used - sumOf(boxes.at(-1) ?? child, 'marginBottom');
  };
}

/** The children that take up room. */
function boxesIn(parent: Element): Element[] {
  return [...parent.children].flatMap((child) => {
    const { display } = getComputedStyle(child);
    if (display === 'contents') return boxesIn(child);
    return display === 'none' || isPositionedApart(child) ? [] : child;
  });
}

function isOutOfFlow(el: Element): boolean {
  return isPositionedApart(el) || getComputedStyle(el).float !== 'none';
}
