import { exportSave, importSave, usage, type SaveSource } from '../../stores/api-optional.js';
import type { Attempt } from '../../stores/api.js';
import { pageItems, pageStore } from '../page.js';
import type { Part } from '../part.js';
import { storePart } from './store.js';

const members = {
  /** Bytes by key. */
  usage: (): Record<string, number> => usage(pageItems()),

  exportSave: (): string => exportSave(pageItems()),

  /** Hands the browser a save file. As a listener, it is given an event in place of a name. */
  download: (name?: string): Promise<void> => download(typeof name === 'string' ? name : 'save.json'),

  /** All or nothing. Never rejects: a refusal is reported like any failure, and is in the result. */
  importSave(source: SaveSource | undefined): Promise<Attempt<undefined>> {
    pageStore().progress.dismissError();
    return importSave(pageItems(), source);
  },
};

export type SaveFilesMembers = typeof members;

export const saveFilesPart: Part = { needs: [storePart], members };

async function download(name: string): Promise<void> {
  await pageItems().ready;
  const href = URL.createObjectURL(new Blob([exportSave(pageItems())], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
