import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleProgram } from '../../scripts/sizes.js';
import { root } from '../support/site.js';

/** A script that puts Alpine, not yet started, and the peers on the window. */
export async function buildPeers() {
  const peers = await bundleProgram(`
    import Alpine from 'alpinejs';
    import persist from '@alpinejs/persist';
    import { persistentJSON } from '@nanostores/persistent';
    import GUI from 'lil-gui';
    import { Pane } from 'tweakpane';
    import { persist as zustandPersist } from 'zustand/middleware';
    import { createStore } from 'zustand/vanilla';
    Alpine.plugin(persist);
    Object.assign(window, { Alpine, persistentJSON, GUI, Pane, zustandPersist, createStore });`);

  // itemsholdr ships only AMD modules, here in the order of their needs.
  const modules = ['proliferate', 'createStorage', 'ItemContainer', 'ItemsHoldr'].map((name) =>
    readFileSync(join(root, `node_modules/itemsholdr/lib/${name}.js`), 'utf8'),
  );
  const define = 'const define = (needs, create) => create(undefined, ...needs.slice(1).map(() => itemsholdr));';
  return `${peers};window.itemsholdr = {};{${define}\n${modules.join('\n')}\n}`;
}
