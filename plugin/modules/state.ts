import { install } from '../install.js';
import { addParts, type CabinetWith } from '../part.js';
import { statePart, type StateMembers } from '../parts/state.js';
import type { StoreMembers } from '../parts/store.js';

export default function plugin(alpine: object): void {
  install(alpine, [statePart]);
}

export const Cabinet: CabinetWith<StoreMembers & StateMembers> = /* @__PURE__ */ addParts(statePart);
