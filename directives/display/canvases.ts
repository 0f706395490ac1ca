import type { Lifetime } from '../lifetime.js';
import { markUnsent } from '../morph/hiding.js';
import { copyAttribute, morphEvent, type MorphEvent } from '../morph/morph.js';

/** Keeps the canvases of a display's content, and their pictures, through a morph. */
export function spareCanvases(life: Lifetime, content: HTMLElement, buffer?: HTMLCanvasElement): void {
  // The size that the server last gave each of its canvases. Before the first morph we have to guess which those are:
  // a script needs a name to find one by, and an engine that makes its own does not.
  const named = content.querySelectorAll('canvas:is([id], [class], [x-ref])');
  const sentSizes = new WeakMap([content, ...named].map((canvas) => [canvas, sizeOf(canvas)]));

  life.listen(content, morphEvent, ({ target, detail: sent }: MorphEvent) => {
    const live = target as Element;
    if (!(live instanceof HTMLCanvasElement)) return hideEngines(live, sent, sentSizes);
    const size = sizeOf(sent);
    const isResized = size && size !== (sentSizes.get(live) ?? size) && live !== buffer;
    sentSizes.set(live, size);
    // Setting or removing a side wipes a canvas.
    if (!isResized) for (const side of ['width', 'height']) copyAttribute(live, sent, side);
    if (!sent.hasAttribute('style')) copyAttribute(live, sent, 'style');
  });
}

/** An engine appends its canvas, so those past the server's own are taken for an engine's. */
function hideEngines(live: Element, sent: Element, known: WeakMap<Element, string>): void {
  const canvases = [...live.children].filter((child) => child.localName === 'canvas');
  if (!canvases.length) return;
  const sentCount = [...sent.children].filter((child) => child.outerHTML.match(/^(<template.*?)?<canvas/s)).length;
  const engines = canvases.slice(sentCount).filter((canvas) => !known.has(canvas));
  // Beside it, an engine may keep a layer for HTML.
  const layers = engines.length && !sent.firstElementChild ? live.querySelectorAll(':scope > [style]') : [];
  for (const el of [...engines, ...layers]) markUnsent(el);
}

function sizeOf(canvas: Element): string {
  return `${canvas.getAttribute('width') ?? ''} ${canvas.getAttribute('height') ?? ''}`.trim();
}
