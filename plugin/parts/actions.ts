import { type Actions, actions } from '../../directives/actions/action.js';
import styles from '../../directives/actions/actions.css?inline';
import { actionsMenu } from '../../directives/actions/bindings.js';
import { action } from '../../directives/actions/directive.js';
import theme from '../../directives/theme.css?inline';
import { host } from '../host.js';
import type { Part } from '../part.js';
import { storePart } from './store.js';

export interface ActionsMembers {
  readonly actions: Actions;
}

export const actionsPart: Part = {
  needs: [storePart],
  styles: { 0: theme, 8: styles },
  directives: { action },
  magics: { actions: () => actions },
  members: { actions },
  stores: { actionsMenu: () => actionsMenu(host) },
};
