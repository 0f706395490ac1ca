export const defaultPrefix = 'cabinet_';

const scopeMark = /^~[^~]*~/;
const prefixes = /* @__PURE__ */ new Set([defaultPrefix]);

/** Each store makes its prefix known, so that a driver can tell our keys from those of other code. */
export function notePrefix(prefix: string): void {
  const unscoped = prefix.replace(scopeMark, '');
  if (unscoped) prefixes.add(unscoped);
}

/** In any scope. */
export function hasOurPrefix(key: string): boolean {
  return scopeMark.test(key) || [...prefixes].some((prefix) => key.startsWith(prefix));
}

/** A scope's keys do not start with the plain prefix, so that no store lists or clears another's. */
export function scopedPrefix(prefix: string = defaultPrefix, scope?: string | number | null): string {
  return scope == null || scope === '' ? prefix : `~${encodeURIComponent(scope).replaceAll('~', '%7E')}~${prefix}`;
}
