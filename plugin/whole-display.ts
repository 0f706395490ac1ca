import type { DisplaySettings } from '../directives/display/display.js';
import { addParts } from './part.js';
import { Display as BareDisplay } from './parts/display.js';
import { indexeddbPart } from './parts/indexeddb.js';
import { menuPart } from './parts/menu.js';
import { modsPart } from './parts/mods.js';

/** `x-display` and `x-menu` for JavaScript. Its options use the page's items and mods, with Alpine or without. */
export class Display extends BareDisplay {
  constructor(own: DisplaySettings) {
    addParts(menuPart, modsPart, indexeddbPart);
    super(own);
  }
}
