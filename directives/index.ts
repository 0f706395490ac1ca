import type { Directive } from './directive.js';
import { display, displayMagic } from './display/directive.js';
import type { Host } from './host.js';
import { menu } from './menu/directive.js';

/** By name, in the order in which they run on one element. */
export const directives: Record<string, Directive> = { display, menu };

export const magics: Record<string, (el: HTMLElement, host: Host) => unknown> = { display: displayMagic };
