/** Shows one item on the root element: `fontSize` as `data-font-size` and `--font-size`. `null` takes it off. */
export function mirrorPreference(key: string, text: string | null): void {
  const root = document.documentElement;
  const name = key
    .replace(/[A-Z]/g, '-$&')
    .replace(/[^\w-]/g, '-')
    .toLowerCase();
  if (text === null) root.removeAttribute(`data-${name}`);
  // Two x-prefs on a page would otherwise answer each other's writes for ever.
  else if (root.getAttribute(`data-${name}`) !== text) root.setAttribute(`data-${name}`, text);
  root.style.setProperty(`--${name}`, text);
}

export function preferenceKeys(list: string): string[] {
  return list.match(/[^\s,]+/g) ?? [];
}
