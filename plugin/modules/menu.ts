import { install } from '../install.js';
import { addParts, type CabinetWith } from '../part.js';
import { menuPart, type MenuMembers } from '../parts/menu.js';
import type { StoreMembers } from '../parts/store.js';

export default function plugin(alpine: object): void {
  install(alpine, [menuPart]);
}

export const Cabinet: CabinetWith<StoreMembers & MenuMembers> = /* @__PURE__ */ addParts(menuPart);

export { OptionType, type Choice, type MenuSchema, type OptionSchema } from '../../directives/menu/schema.js';
