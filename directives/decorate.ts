import type { Lifetime } from './lifetime.js';
import { addClasses, keepStyle } from './marks.js';

/** The pieces of a display and its menus that `classNames` and `styles` can name. */
export type Piece =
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
  classNames?: Partial<Record<Piece, string>>;
  /** Inline styles, by part: `{ menuTitle: { fontWeight: '700' } }`. */
  styles?: Partial<Record<Piece, Record<string, string | number>>>;
}

export interface Creating {
  /** Stands in for `document.createElement` for the parts that `classNames` can name. */
  createElement?(tag: string): HTMLElement;
}

/** Applies the author's classes and styles for `part`. With `life`, they come off when it stops. */
export function decorate<El extends HTMLElement>(el: El, part: Piece, settings: PartSettings, life?: Lifetime): El {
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

/** Makes one of our own elements, through the author's `createElement` if there is one. */
export function createPiece(
  tag: string,
  part: Piece,
  settings: PartSettings & Creating,
  className?: string,
): HTMLElement {
  const el = settings.createElement?.(tag) ?? document.createElement(tag);
  if (className) el.classList.add(className);
  return decorate(el, part, settings);
}
