import { install } from '../install.js';
import { addParts, type CabinetWith } from '../part.js';
import { modsPart, type ModsMembers } from '../parts/mods.js';
import type { StoreMembers } from '../parts/store.js';

export default function plugin(alpine: object): void {
  install(alpine, [modsPart]);
}

export const Cabinet: CabinetWith<StoreMembers & ModsMembers> = /* @__PURE__ */ addParts(modsPart);
