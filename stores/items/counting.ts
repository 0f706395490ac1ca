import { CabinetError } from './errors.js';

/** Whether `value` is what `++` or `+=` makes of something that is unset. Ask only if it was read just before. */
export function countsFromNothing(before: unknown, value: unknown): boolean {
  return before === undefined && (Number.isNaN(value) || (typeof value === 'string' && /^undefined./s.test(value)));
}

export function nothingToCountFrom(key: string, remedy: string): CabinetError {
  return new CabinetError('invalid', key, 'there is no value to count from', remedy);
}
