import type { Directive } from './directive.js';
import type { Host } from './host.js';

/** By name, in the order in which they run on one element. */
export const directives: Record<string, Directive> = {};

export const magics: Record<string, (el: HTMLElement, host: Host) => unknown> = {};
