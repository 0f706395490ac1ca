import { removeStale } from '../elements.js';
import { Lifetime } from '../lifetime.js';
import { addClasses, keepAttribute } from '../marks.js';
import { Layout, sizeBuffer } from './layout.js';
import { type DisplaySize, readSize, type Sizing } from './size.js';

const standIns = new WeakMap<Element, Lifetime>();

/** Alpine starts after the page's other scripts, and an engine among those measures its parent at once. */
export function sizeDisplaysEarly(attribute: string): void {
  const sizeAll = (): void => {
    const waiting = `[${CSS.escape(attribute)}]:not([data-cabinet], [x-ignore], [x-ignore] *)`;
    for (const wrapper of document.querySelectorAll<HTMLElement>(waiting)) sizeEarly(wrapper, attribute);
  };
  sizeAll();
  if (document.readyState !== 'loading') return;

  // Our tag has no `defer`. The parser lets observers run before each script that it meets.
  const parsing = new MutationObserver(() => {
    sizeAll();
    parsing.takeRecords();
  });
  parsing.observe(document, { childList: true, subtree: true });
  const finish = (): void => {
    parsing.disconnect();
    sizeAll();
  };
  document.addEventListener('readystatechange', finish, { once: true });
}

/** The directive takes over from here. */
export function endEarlySizing(wrapper: Element): void {
  standIns.get(wrapper)?.stop();
}

function sizeEarly(wrapper: HTMLElement, attribute: string): void {
  endEarlySizing(wrapper);
  removeStale(wrapper);
  const life = new Lifetime();
  standIns.set(wrapper, life);
  const find = (ending: string): HTMLElement | null => wrapper.querySelector(`[${CSS.escape(attribute + ending)}]`);
  const buffer = find(':content.buffer');
  const content = buffer ?? find(':content');
  if (content) addClasses(life, content, 'cabinet-content');

  const sizing = readLiteral(wrapper.getAttribute(attribute)!);
  if (!sizing) keepAttribute(life, wrapper, 'data-cabinet-unplaced', '');
  const size = new Layout(wrapper, life).apply(sizing ?? readSize(), false);
  if (size && buffer instanceof HTMLCanvasElement) sizeBuffer(buffer, size);
}

/** Options that are plain values, as most are. Any others have to wait for Alpine. */
function readLiteral(expression: string): Sizing | undefined {
  const json = expression
    .replaceAll("'", '"')
    .replace(/([{,]\s*)(\w+)\s*:/g, '$1"$2":')
    .replace(/:\s*([\d.]+\s*\/\s*[\d.]+)/, ':"$1"')
    .replace(/,\s*}/g, '}');
  try {
    return readSize(JSON.parse(json.trim() || '{}') as DisplaySize);
  } catch {
    return undefined;
  }
}
