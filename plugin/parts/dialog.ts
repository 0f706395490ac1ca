import styles from '../../directives/dialog/dialog.css?inline';
import { dialog } from '../../directives/dialog/directive.js';
import { createStage } from '../../directives/dialog/stage.js';
import { watchInput } from '../../directives/keys.js';
import theme from '../../directives/theme.css?inline';
import { Dialogs, type StagedSettings } from '../../stores/dialogs/dialogs.js';
import { lazy } from '../../stores/lazy.js';
import { withAlpine } from '../alpine.js';
import { host } from '../host.js';
import { pageItems } from '../page.js';
import type { Part } from '../part.js';
import { settings } from '../settings.js';
import { storePart } from './store.js';

const pageDialogs: () => Dialogs = lazy('dialogs', () => {
  const addDirective = (el: Element): void => withAlpine(() => el.setAttribute(host.attribute('dialog'), ''));
  const stage = createStage({ settings, dialogs: pageDialogs, addDirective });
  const staged: StagedSettings = { itemsHolder: pageItems(), stage };
  return new Dialogs(staged);
});

const members = {
  Dialogs,
  get dialogs(): Dialogs {
    return pageDialogs();
  },
  get [Dialogs.type](): Dialogs {
    return pageDialogs();
  },
};

export type DialogMembers = typeof members;

export const dialogPart: Part = {
  needs: [storePart],
  styles: { 0: theme, 3: styles },
  directives: { dialog },
  magics: { dialogs: pageDialogs },
  members,
  stores: {
    get dialogs() {
      return pageDialogs();
    },
  },
  prepare: watchInput,
};
