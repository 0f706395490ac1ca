import { item } from '../../directives/item/item.js';
import { forceAgain, items } from '../../directives/item/items.js';
import { reportBoundNames } from '../../directives/item/name.js';
import { prefs } from '../../directives/prefs.js';
import { onBoostedPage } from '../boost.js';
import { host } from '../host.js';
import type { Part } from '../part.js';
import { storePart } from './store.js';

export const itemsPart: Part = {
  needs: [storePart],
  directives: { items, item, prefs },
  install(Alpine) {
    reportBoundNames(Alpine, () => host.attribute('item'));
    onBoostedPage((_, target) => {
      if (target === document.body) forceAgain(target);
    });
  },
};
