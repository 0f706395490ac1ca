import { CabinetError } from './errors.js';

/** What the running code has found unset, as `hits++` does before it writes: by subject, the names of its fields. */
const justRead = new Map<unknown, Set<unknown>>();

let isTyped: (text: string) => boolean = () => false;

/** A person may well type a text that starts with "undefined". `test` tells whether one just did. */
export function recogniseTyping(test: (text: string) => boolean): void {
  isTyped = test;
}

export function noteLook(subject: unknown, field?: unknown): void {
  if (!justRead.size) queueMicrotask(() => justRead.clear());
  const fields = justRead.get(subject) ?? new Set();
  justRead.set(subject, fields.add(field));
}

/** Whether `value` is what `++` or `+=` makes of something unset. A `NaN` that is assigned outright is not. */
export function countsFromNothing(subject: unknown, value: unknown, field?: unknown): boolean {
  const wasRead = justRead.get(subject)?.delete(field);
  if (!wasRead) return false;
  return typeof value === 'string' ? /^undefined./s.test(value) && !isTyped(value) : Number.isNaN(value);
}

export function nothingToCountFrom(key: string, remedy: string): CabinetError {
  return new CabinetError('invalid', key, 'there is no value to count from', remedy);
}
