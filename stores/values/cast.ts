export type Cast = 'string' | 'number' | 'boolean' | 'bigint' | 'object';

/** The value as that type, or `fallback` if it is missing or is no such thing. */
export function cast(value: unknown, fallback: unknown, type: string = typeof (fallback ?? undefined)): unknown {
  if (value === undefined) return fallback;
  if (typeof value === type || type === 'undefined') return value;
  if (type === 'boolean') return !!value && value !== 'false' && value !== '0';
  if (value === null) return fallback;
  try {
    if (type === 'string') return typeof value === 'object' ? JSON.stringify(value) : String(value as number);
    if (type === 'bigint') return BigInt(value as string);
    const result: unknown = type === 'number' ? Number(value) : JSON.parse(value as string);
    return typeof result === type && !Number.isNaN(result) ? result : fallback;
  } catch {
    return fallback;
  }
}
