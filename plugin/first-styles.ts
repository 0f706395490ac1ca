import type { Styles } from '../directives/styles.js';
import { host } from './host.js';

/** The places of the theme, whose properties a page may read, and of the rules that hide a mod's content. */
const forAnyPage = [0, 4];

/** What the other sheets style before any directive has started. */
const earlyMarkup = [
  '[x-display]',
  '[x-menu]',
  '[x-menu\\.hover]',
  '.cabinet-display',
  '.cabinet-menu',
  '.cabinet-dialog',
];

/** A page with the whole plugin may only be saving values. It gets the rest of the styles when it first needs any. */
export function pickFirstStyles(all: Styles): Styles {
  return mayShowOurs() ? all : Object.fromEntries(forAnyPage.map((place) => [place, all[place]!]));
}

function mayShowOurs(): boolean {
  if (document.readyState === 'loading') return true;
  const selectors = new Set([`[${CSS.escape(host.attribute('display'))}]`, ...earlyMarkup]);
  // The browser finds each alone much faster than it finds a list.
  return [...selectors].some((selector) => document.querySelector(selector));
}
