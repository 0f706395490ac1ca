import { install } from '../install.js';
import { addParts, type CabinetWith } from '../part.js';
import { indexeddbPart } from '../parts/indexeddb.js';
import type { StoreMembers } from '../parts/store.js';

export default function plugin(alpine: object): void {
  install(alpine, [indexeddbPart]);
}

export const Cabinet: CabinetWith<StoreMembers> = /* @__PURE__ */ addParts(indexeddbPart);
