/** Stylesheets by their place in the cascade. */
export type Styles = Record<number, string>;

const texts: string[] = [];
let sheet: CSSStyleSheet | undefined;

/**
 * Adds stylesheets, each at its place in the cascade whichever part came first. A constructed sheet needs no CSP
 * allowance, and no swap of the page's head removes it.
 */
export function adoptStyles(styles: Styles): void {
  if (areAdopted(styles) || !document.adoptedStyleSheets) return;
  if (!sheet) {
    sheet = new CSSStyleSheet();
    document.adoptedStyleSheets = [sheet, ...document.adoptedStyleSheets];
  }
  sheet.replaceSync(Object.assign(texts, styles).join(''));
}

export function areAdopted(styles: Styles): boolean {
  return Object.entries(styles).every(([place, text]) => texts[Number(place)] === text);
}
