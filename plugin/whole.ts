import { pickFirstStyles } from './first-styles.js';
import { install } from './install.js';
import { addParts, type CabinetWith, type Part } from './part.js';
import { actionsPart, type ActionsMembers } from './parts/actions.js';
import { dialogPart, type DialogMembers } from './parts/dialog.js';
import { displayPart } from './parts/display.js';
import { draftPart } from './parts/draft.js';
import { indexeddbPart } from './parts/indexeddb.js';
import { itemsPart } from './parts/items.js';
import { menuPart, type MenuMembers } from './parts/menu.js';
import { modsPart, type ModsMembers } from './parts/mods.js';
import { saveFilesPart, type SaveFilesMembers } from './parts/save-files.js';
import { savedStoresPart, type SavedStoresMembers } from './parts/saved-stores.js';
import { slotsPart, type SlotsMembers } from './parts/slots.js';
import { statePart, type StateMembers } from './parts/state.js';
import type { StoreMembers } from './parts/store.js';
import { Display } from './whole-display.js';

type Members = StoreMembers &
  StateMembers &
  ModsMembers &
  MenuMembers &
  DialogMembers &
  ActionsMembers &
  SlotsMembers &
  SaveFilesMembers &
  SavedStoresMembers & { Display: typeof Display };

export const allParts: Part[] = [
  itemsPart,
  statePart,
  modsPart,
  { needs: [displayPart], members: { Display } },
  menuPart,
  dialogPart,
  draftPart,
  actionsPart,
  slotsPart,
  indexeddbPart,
  saveFilesPart,
  savedStoresPart,
  { pickFirstStyles },
];

/** The page's stores and settings. */
export const Cabinet: CabinetWith<Members> = /* @__PURE__ */ addParts({ needs: allParts });

/** The plugin: `Alpine.plugin(cabinet)`. */
export function plugin(alpine: object): void {
  install(alpine, allParts);
}
