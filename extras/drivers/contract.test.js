import { afterAll, describe, expect, test, vi } from 'vitest';
import { createStorage, Items } from '../../stores/index.js';
import { checkDriver, contractChecks } from '../../tests/support/driver-contract.js';
import { startTaggingServer, startUnstorage } from '../../tests/support/saves.js';
import { unreliable } from '../../tests/support/stores.js';
import { encrypted, http, lru } from '../index.js';

const [plain, tagging] = [await startUnstorage(), await startTaggingServer()];
afterAll(() => [plain, tagging].forEach((server) => server.close()));

const key = new Uint8Array(32).fill(7);
const maxWeight = 100_000;
const drivers = {
  encrypted: (storage) => encrypted(storage, { key }),
  'encrypted on an async driver': (storage) => encrypted(unreliable(storage), { key }),
  lru: (storage) => lru(storage, { maxWeight }),
  'lru on an async driver': (storage) => lru(unreliable(storage), { maxWeight }),
  http: () => http(plain.origin),
  'http with ETags': () => http(tagging.origin),
  'all three stacked': () => encrypted(lru(http(tagging.origin), { maxWeight }), { key }),
};

describe.each(Object.keys(drivers))('%s', (driver) => {
  test.each(contractChecks)('%s', { timeout: 60_000 }, async (check) => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const storage = createStorage();
    await expect(checkDriver(check, Items, () => drivers[driver](storage))).resolves.toBeUndefined();
  });
});
