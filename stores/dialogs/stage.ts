import type { Menu } from './menu.js';
import type { Script, View } from './view.js';

/** What draws the menus. Without a stage each paragraph is one page, shown at once. */
export interface Stage {
  scripts: ReadonlyMap<string, Script>;
  draw(menu: Menu): View;
}
