import dialog from './dialog/dialog.css?inline';
import bar from './display/bar.css?inline';
import display from './display/display.css?inline';
import menu from './menu/menu.css?inline';
import panel from './menu/panel.css?inline';
import mod from './mod.css?inline';
import theme from './theme.css?inline';

export const styles: string = theme + display + bar + menu + panel + dialog + mod;

let sheet: CSSStyleSheet | undefined;

/** A constructed sheet needs no CSP allowance, and no swap of the page's head removes it. */
export function adoptStyles(): void {
  if (sheet || !document.adoptedStyleSheets) return;
  sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  document.adoptedStyleSheets = [sheet, ...document.adoptedStyleSheets];
}
