import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { root } from './site.js';

// Set LIVEWIRE_CLIENT to the path of another version's livewire.js to run the same tests against it.
const client = process.env.LIVEWIRE_CLIENT ?? join(root, 'node_modules/adonisjs-livewire/build/assets/livewire.js');

const snapshotOf = (id) => JSON.stringify({ data: {}, memo: { id, name: id, children: {}, errors: [] }, checksum: '' });

/** A Livewire component as a page first holds it. */
export function component(markup, { id = 'game', attributes = '' } = {}) {
  return `<div wire:id="${id}" wire:snapshot='${snapshotOf(id)}' wire:effects="{}" ${attributes}>${markup}</div>`;
}

/** Livewire's tag, for the end of the body. */
export const livewire =
  '<script src="/livewire.js" data-csrf="token" data-update-uri="/livewire/update" data-navigate-once="true"></script>';

/** Serves Livewire's client, and answers every action with `markup` as the component's contents. */
export function serveLivewire(site, markup = '') {
  site.route('/livewire.js', readFileSync(client, 'utf8'));
  site.route('/livewire/update', async (request, response) => {
    const components = (await json(request)).components.map(({ snapshot, calls }) => ({
      snapshot,
      effects: {
        html: `<div wire:id="${JSON.parse(snapshot).memo.id}">${markup}</div>`,
        returns: calls.map(() => null),
      },
    }));
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify({ components, assets: [] }));
  });
}
