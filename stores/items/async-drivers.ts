import { AsyncConnection } from '../saving/async/connection.js';
import { useConnectionClass } from '../saving/connections.js';
import { earlyReadWatcher } from './early-reads.js';
import { useEarlyReads } from './properties.js';

/** Switches on the async layer for every store: listing, the journal with its recovery, and early reads. */
export function useAsyncDrivers(): void {
  useConnectionClass(AsyncConnection);
  useEarlyReads(earlyReadWatcher);
}

/** Returns `exported`. In a call that is marked pure, it brings the layer into just those bundles that use the export. */
export function withAsyncDrivers<Exported>(exported: Exported): Exported {
  useAsyncDrivers();
  return exported;
}
