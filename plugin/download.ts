import { exportSave } from '../stores/api-optional.js';
import { pageItems } from './page.js';

/** Hands the browser a save file of the page's items. */
export async function download(name = 'save.json'): Promise<void> {
  await pageItems().ready;
  const href = URL.createObjectURL(new Blob([exportSave(pageItems())], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
