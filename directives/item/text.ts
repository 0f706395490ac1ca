export function isList(value: unknown): value is unknown[] | Set<unknown> {
  return Array.isArray(value) || value instanceof Set;
}

/** A list's elements, or the one value. */
export function partsOf(value: unknown): unknown[] {
  return isList(value) ? [...value] : [value];
}

/** A value as a reader sees it. */
export function asText(value: unknown): string {
  if (partsOf(value).some(isPlainData)) return JSON.stringify(isList(value) ? [...value] : value);
  if (isList(value)) return partsOf(value).map(asText).join(', ');
  return value instanceof Date ? value.toLocaleString() : String((value as string | undefined) ?? '');
}

/** An object that would otherwise read "[object Object]". */
function isPlainData(value: unknown): boolean {
  return value instanceof Object && value.toString === Object.prototype.toString;
}
