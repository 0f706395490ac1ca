import { lazy } from '../stores/lazy.js';
import { configure } from './settings.js';

/** The one object that all parts share, before they have added their members. */
export const Cabinet = {
  configure,

  /** Adds a member, built at first use, that markup reaches as `$cabinet.name`. */
  provide<Self>(this: Self, name: string, factory: (cabinet: Self) => unknown): void {
    if (name in Cabinet || name === 'saving' || name === 'error')
      throw new Error(`Cabinet.${name} is taken. Use another name.`);
    Object.defineProperty(Cabinet, name, { get: lazy(name, () => factory(Cabinet as Self)) });
  },
};
