import type { ItemSettings } from '../../stores/api.js';
import { messageOf } from '../../stores/guard.js';
import { same } from '../../stores/values/codec.js';
import { copy, isRecord } from '../../stores/values/values.js';
import { checkModifiers, reportMistake, type Directive } from '../directive.js';
import type { Host } from '../host.js';
import { afterMorph, spareAttributes } from '../morph/morph.js';
import { spareScript } from './morphs.js';

// A history snapshot keeps this mark, so that going Back does not force the server's old values again.
const forcedMark = 'data-cabinet-forced';

/** The values that an element last forced. After a morph, only those that the server changed are forced again. */
const forcedValues = new WeakMap<Element, Map<string, unknown>>();

/** `x-items`: declares items from an expression, or from the JSON in a script element. */
export const items: Directive = (el, parts, life, host) => {
  checkModifiers(parts, ['force']);
  const declare = (): void => declareItems(el, parts.expression, parts.modifiers.includes('force'), host);
  declare();
  spareAttributes(life, el, forcedMark);
  if (!(el instanceof HTMLScriptElement)) return;

  let json = el.text;
  spareScript(life, el, parts.original);
  afterMorph(life, el.parentElement ?? el, () => {
    if (el.text === json) return;
    json = el.text;
    try {
      declare();
    } catch (error) {
      reportMistake(el, `${parts.original}: ${messageOf(error)}`);
    }
  });
};

/** For a new page that reuses the element, as htmx does with `<body>`. */
export function forceAgain(el: Element): void {
  forcedValues.delete(el);
  el.removeAttribute(forcedMark);
}

function declareItems(el: HTMLElement, expression: string, forces: boolean, host: Host): void {
  let declarations: unknown = {};
  if (el instanceof HTMLScriptElement) declarations = parseJson(el.text);
  else if (expression) host.Alpine.evaluateLater(el, expression)((value) => (declarations = value));
  if (!isRecord(declarations)) throw new Error('Give an object, such as { coins: 0 }.');

  const earlier = forcedValues.get(el);
  const isFirst = forces && !earlier && !el.hasAttribute(forcedMark);
  if (forces) el.setAttribute(forcedMark, '');
  const values = new Map<string, unknown>();
  if (forces) forcedValues.set(el, values);

  const mistakes: string[] = [];
  for (const [key, declaration] of Object.entries(declarations)) {
    const isSettings = isRecord(declaration) && Object.getPrototypeOf(declaration) === Object.prototype;
    // `{}` has no setting to state, so it can only be meant as a default.
    const settings: ItemSettings =
      isSettings && Object.keys(declaration).length ? declaration : { valueDefault: declaration };
    try {
      const item = host.declare(key, settings);
      if (forces) values.set(key, copy(settings.valueDefault));
      const isForced = isFirst || (forces && earlier && !same(earlier.get(key), settings.valueDefault));
      const refusal = isForced && settings.valueDefault !== undefined && item.update(() => settings.valueDefault);
      if (refusal) throw refusal;
    } catch (error) {
      mistakes.push(messageOf(error));
    }
  }
  if (mistakes.length) throw new Error(mistakes.join('\n'));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`The script must hold JSON. ${messageOf(cause)}`, { cause });
  }
}
