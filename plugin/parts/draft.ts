import { draft, draftMagic } from '../../directives/draft/directive.js';
import { sweepDrafts } from '../../stores/api.js';
import { defaultPrefix } from '../../stores/drivers/prefixes.js';
import { resolveDriver } from '../drivers.js';
import type { Part } from '../part.js';
import { settings } from '../settings.js';
import { storePart } from './store.js';

export const draftPart: Part = {
  needs: [storePart],
  directives: { draft },
  magics: { draft: draftMagic },
  install() {
    // By then the page has made its settings.
    if (document.readyState === 'complete') setTimeout(sweep);
    else addEventListener('load', sweep);
  },
};

function sweep(): void {
  const { persist, defaults, storage, prefix = defaultPrefix } = settings;
  if (persist !== false) sweepDrafts(resolveDriver(defaults?.storage ?? storage!), prefix);
}
