import { sizeDisplaysEarly } from './display/early.js';
import { watchInput } from './keys.js';
import { adoptStyles } from './styles.js';

/** What cannot wait for Alpine to start. `attribute` names a directive as this page writes it. It may run again. */
export function preparePage(attribute: (name: string) => string): void {
  adoptStyles();
  watchInput();
  sizeDisplaysEarly(attribute('display'));
}
