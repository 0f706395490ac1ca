import type { Lifetime } from './lifetime.js';
import { addClasses, keepStyle } from './marks.js';

/** The pieces of a display and its menus that `classNames` and `styles` can name. */
export type Part =
  | 'contentArea'
  | 'menusOuterArea'
  | 'menusInnerArea'
  | 'menu'
  | 'menuTitle'
  | 'menuChildren'
  | 'options'
  | 'optionsList'
  | 'option'
  | 'optionLeft'
  | 'optionRight'
  | 'input';

export interface PartSettings {
  /** Classes to add, by part. They win over the default look. */
  classNames?: Partial<Record<Part, string>>;
  /** Inline styles, by part: `{ menuTitle: { fontWeight: '700' } }`. */
  styles?: Partial<Record<Part, Record<string, string | number>>>;
}

/** Applies the author's classes and styles for `part`. With `life`, they come off when it stops. */
export function decorate<El extends HTMLElement>(el: El, part: Part, settings: PartSettings, life?: Lifetime): El {
  const names = settings.classNames?.[part];
  if (names && life) addClasses(life, el, names);
  else if (names) el.className += ` ${names}`;
  const styles = settings.styles?.[part];
  for (const name in styles) {
    const value = styles[name];
    const property = name.startsWith('--') ? name : name.replace(/[A-Z]/g, '-$&').toLowerCase();
    const needsUnit = typeof value === 'number' && !CSS.supports(property, `${value}`);
    const text = `${value}${needsUnit ? 'px' : ''}`;
    if (life) keepStyle(life, el, property, text);
    else el.style.setProperty(property, text);
  }
  return el;
}
