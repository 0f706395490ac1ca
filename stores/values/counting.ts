import { CabinetError } from './errors.js';

/** What the running code has read, as `hits++` does before it writes. */
const justRead = new Set<unknown>();

export function noteLook(subject: unknown): void {
  if (!justRead.size) queueMicrotask(() => justRead.clear());
  justRead.add(subject);
}

/** Whether `value` is what `++` or `+=` makes of something unset. A `NaN` that is assigned outright is not. */
export function countsFromNothing(subject: unknown, value: unknown): boolean {
  const isNonsense = Number.isNaN(value) || (typeof value === 'string' && /^undefined./s.test(value));
  return justRead.delete(subject) && isNonsense;
}

export function nothingToCountFrom(key: string, remedy: string): CabinetError {
  return new CabinetError('invalid', key, 'there is no value to count from', remedy);
}
