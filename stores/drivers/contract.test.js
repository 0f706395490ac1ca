import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createStorage as createUnstorage } from 'unstorage';
import fileDriver from 'unstorage/drivers/fs-lite';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { checkDriver, contractChecks } from '../../tests/support/driver-contract.js';
import { unreliable } from '../../tests/support/stores.js';
import { createStorage, Items } from '../index.js';

const folder = mkdtempSync(join(tmpdir(), 'cabinet-'));
afterAll(() => rmSync(folder, { recursive: true }));

const drivers = {
  memory: createStorage(),
  'a custom sync driver': unreliable(undefined, { isAsync: false }),
  'a custom async driver': unreliable(),
  'unstorage in memory': createUnstorage(),
  'unstorage on files': createUnstorage({ driver: fileDriver({ base: folder }) }),
};

describe.each(Object.keys(drivers))('%s', (driver) => {
  test.each(contractChecks)('%s', async (check) => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    await expect(checkDriver(check, Items, () => drivers[driver])).resolves.toBeUndefined();
  });
});
