import { mirrorPreference, preferenceKeys } from '../directives/prefs-mirror.js';
import { readCookie } from '../stores/drivers/cookie-jar.js';
import { scopedPrefix } from '../stores/drivers/prefixes.js';

/** Mirrors the saved `x-prefs` items before the first paint. The plugin applies their rules and defaults later. */
export function applySavedPreferences({ driver, prefix, scope, persist }: DOMStringMap): void {
  const attribute = [...document.documentElement.attributes].find(({ name }) => name.endsWith('-prefs'));
  if (!attribute || persist?.toLowerCase() === 'false') return;
  for (const key of preferenceKeys(attribute.value)) {
    try {
      const name = scopedPrefix(prefix, scope) + key;
      const text =
        driver === 'cookie' ? readCookie(name) : (driver === 'session' ? sessionStorage : localStorage).getItem(name);
      const value = text && text !== 'undefined' ? parse(text) : null;
      if (value != null && typeof value !== 'object') mirrorPreference(key, String(value as string));
    } catch {
      // Denied storage and damaged text are the plugin's to report.
    }
  }
}

function parse(text: string): unknown {
  if (!/^["[{]/.test(text)) return text === 'null' ? null : text;
  const saved = JSON.parse(text) as { $cabinet?: string; value?: unknown; expires?: number };
  if (saved.$cabinet !== 'item') return saved;
  return saved.expires! <= Date.now() ? null : saved.value;
}
