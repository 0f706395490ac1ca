import { item } from '../../directives/item/item.js';
import { forceAgain, items } from '../../directives/item/items.js';
import { prefs } from '../../directives/prefs.js';
import { onBoostedPage } from '../boost.js';
import type { Part } from '../part.js';
import { storePart } from './store.js';

export const itemsPart: Part = {
  needs: [storePart],
  directives: { items, item, prefs },
  install() {
    onBoostedPage((_, target) => {
      if (target === document.body) forceAgain(target);
    });
  },
};
