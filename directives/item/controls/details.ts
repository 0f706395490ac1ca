import type { Lifetime } from '../../lifetime.js';
import { markupDefault, type Control } from './control.js';

/** Open or not. */
export function details(el: HTMLDetailsElement, life: Lifetime): Control {
  const valueDefault = markupDefault(el, el.open, life);
  return {
    events: ['toggle'],
    settings: () => ({ valueDefault }),
    state: () => el.open,
    read: ({ example }) => (typeof example === 'number' ? Number(el.open) : el.open),
    show: ({ value }) => (el.open = !!value),
  };
}
