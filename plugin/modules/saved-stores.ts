import { install } from '../install.js';
import { addParts, type CabinetWith } from '../part.js';
import { savedStoresPart, type SavedStoresMembers } from '../parts/saved-stores.js';
import type { StoreMembers } from '../parts/store.js';

export default function plugin(alpine: object): void {
  install(alpine, [savedStoresPart]);
}

export const Cabinet: CabinetWith<StoreMembers & SavedStoresMembers> = /* @__PURE__ */ addParts(savedStoresPart);
