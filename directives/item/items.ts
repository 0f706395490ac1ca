import { messageOf } from '../../stores/guard.js';
import type { ItemSettings } from '../../stores/items/settings.js';
import { isRecord } from '../../stores/items/values.js';
import { checkModifiers, type Directive } from '../directive.js';

// A history snapshot keeps this mark, so that going Back does not force the server's old values again.
const forcedMark = 'data-cabinet-forced';

/** `x-items`: declares items from an expression, or from the JSON in a script element. */
export const items: Directive = (el, parts, _life, host) => {
  const { expression, modifiers } = parts;
  checkModifiers(parts, ['force']);
  let declarations: unknown = {};
  if (el instanceof HTMLScriptElement) declarations = parseJson(el.text);
  else if (expression) host.Alpine.evaluateLater(el, expression)((value) => (declarations = value));
  if (!isRecord(declarations)) throw new Error('Give an object, such as { coins: 0 }.');

  const isForced = modifiers.includes('force') && !el.hasAttribute(forcedMark);
  if (isForced) el.setAttribute(forcedMark, '');

  const mistakes: string[] = [];
  for (const [key, declaration] of Object.entries(declarations)) {
    const isSettings = isRecord(declaration) && Object.getPrototypeOf(declaration) === Object.prototype;
    // `{}` has no setting to state, so it can only be meant as a default.
    const settings: ItemSettings =
      isSettings && Object.keys(declaration).length ? declaration : { valueDefault: declaration };
    try {
      const item = host.declare(key, settings);
      const refusal = isForced && settings.valueDefault !== undefined && item.update(() => settings.valueDefault);
      if (refusal) throw refusal;
    } catch (error) {
      mistakes.push(messageOf(error));
    }
  }
  if (mistakes.length) throw new Error(mistakes.join('\n'));
};

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`The script must hold JSON. ${messageOf(cause)}`, { cause });
  }
}
