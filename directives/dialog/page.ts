import type { Dialogs } from '../../stores/dialogs/dialogs.js';
import type { InterfaceSettings } from '../host.js';

/** What the stage needs of the page. It has no `Host`, since the store can be used before Alpine has come. */
export interface DialogPage {
  settings: InterfaceSettings;
  dialogs(): Dialogs;
  /** Puts a bare `x-dialog` on an element. */
  addDirective(el: Element): void;
}
