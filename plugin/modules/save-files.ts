import { install } from '../install.js';
import { addParts, type CabinetWith } from '../part.js';
import { saveFilesPart, type SaveFilesMembers } from '../parts/save-files.js';
import type { StoreMembers } from '../parts/store.js';

export default function plugin(alpine: object): void {
  install(alpine, [saveFilesPart]);
}

export const Cabinet: CabinetWith<StoreMembers & SaveFilesMembers> = /* @__PURE__ */ addParts(saveFilesPart);
