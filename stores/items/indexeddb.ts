import { eraseFromDatabase } from '../drivers/erasures.js';
import { createId } from '../saving/change.js';

export function eraseFromIndexedDb(firstKey: string, lastKey: string): Promise<void> {
  return eraseFromDatabase({ id: createId(), key: firstKey, lastKey });
}
