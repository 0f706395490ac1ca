import { messageOf } from '../guard.js';

const advice = {
  unavailable: 'Storage is denied, so changes last until the page closes. Allow site data to keep them.',
  quota: 'Storage is full. Free some space, or use the indexeddb driver.',
  'too-large': 'Make it smaller, or use the indexeddb driver.',
  corrupt: 'The saved text cannot be read, and is kept. Repair it or set a new value.',
  invalid: 'Correct the value or its settings.',
  migration: 'The saved data is kept. Check version and migrate.',
  driver: 'The driver failed, and is tried again.',
  missing: 'Set it or give it a default.',
};

export type FailureCode = keyof typeof advice;

/** A storage failure. It is reported, never thrown into the page. */
export class CabinetError extends Error {
  override name = 'CabinetError';

  constructor(
    readonly code: FailureCode,
    readonly key: string,
    cause: unknown,
    remedy: string = (cause as { remedy?: string } | undefined)?.remedy ?? advice[code],
  ) {
    super(`${key && `"${key}": `}${messageOf(cause).replace(/\.$/, '')}. ${remedy}`, { cause });
  }
}

export function driverFailure(key: string, cause: unknown): CabinetError {
  if (cause instanceof CabinetError) return cause;
  const { code = '', name = '' } = Object(cause) as { code?: string; name?: string };
  if (Object.hasOwn(advice, code)) return new CabinetError(code as FailureCode, key, cause);
  if (/quota/i.test(name)) return new CabinetError('quota', key, cause);
  return new CabinetError(name === 'SecurityError' ? 'unavailable' : 'driver', key, cause);
}
