import { dialog } from './dialog/directive.js';
import type { Directive } from './directive.js';
import { display, displayMagic } from './display/directive.js';
import type { Host } from './host.js';
import { item } from './item/item.js';
import { items } from './item/items.js';
import { menu } from './menu/directive.js';
import { mod, modsMagic } from './mod.js';
import { prefs } from './prefs.js';
import { state, stateMagic } from './state.js';

/** By name, in the order in which they run on one element. */
export const directives: Record<string, Directive> = { items, item, prefs, state, mod, display, menu, dialog };

export const magics: Record<string, (el: HTMLElement, host: Host) => unknown> = {
  dialogs: (_, host) => host.dialogs,
  display: displayMagic,
  mods: modsMagic,
  state: stateMagic,
};
