import { BaseDisplay, type DisplaySettings } from '../directives/display/display.js';
import { currentAlpine } from './alpine.js';
import { pageItems, pageMods, settings } from './page.js';
import { suggest } from './suggestions.js';

/** `x-display` and `x-menu` for JavaScript. Its options use the page's items and mods, with Alpine or without. */
export class Display extends BaseDisplay {
  constructor(own: DisplaySettings) {
    super(own, {
      settings,
      suggest,
      get Alpine() {
        return currentAlpine();
      },
      get items() {
        return pageItems();
      },
      get mods() {
        return pageMods();
      },
    });
  }
}
