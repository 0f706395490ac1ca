const texts: string[] = [];
let sheet: CSSStyleSheet | undefined;

/**
 * Adds stylesheets, each at its place in the cascade whichever part came first. A constructed sheet needs no CSP
 * allowance, and no swap of the page's head removes it.
 */
export function adoptStyles(byPlace: Record<number, string>): void {
  const before = texts.join('');
  const text = Object.assign(texts, byPlace).join('');
  if (text === before || !document.adoptedStyleSheets) return;
  if (!sheet) {
    sheet = new CSSStyleSheet();
    document.adoptedStyleSheets = [sheet, ...document.adoptedStyleSheets];
  }
  sheet.replaceSync(text);
}
