import { install } from '../install.js';
import { addParts, type CabinetWith } from '../part.js';
import { dialogPart, type DialogMembers } from '../parts/dialog.js';
import type { StoreMembers } from '../parts/store.js';

export default function plugin(alpine: object): void {
  install(alpine, [dialogPart]);
}

export const Cabinet: CabinetWith<StoreMembers & DialogMembers> = /* @__PURE__ */ addParts(dialogPart);
