import { whenInUse } from '../../directives/dialog/attention.js';
import styles from '../../directives/dialog/dialog.css?inline';
import { dialog } from '../../directives/dialog/directive.js';
import { createStage, scripts } from '../../directives/dialog/stage.js';
import { templatedStories } from '../../directives/dialog/templated.js';
import { watchInput } from '../../directives/keys.js';
import { slotLoadingEvent } from '../../directives/slot-loading.js';
import theme from '../../directives/theme.css?inline';
import type { SlotLoad } from '../../stores/api-optional.js';
import { Dialogs, flowOf, type StagedSettings } from '../../stores/dialogs/dialogs.js';
import { Story } from '../../stores/dialogs/story.js';
import { lazy } from '../../stores/lazy.js';
import type { Signal } from '../../stores/signals.js';
import { withAlpine } from '../alpine.js';
import { host } from '../host.js';
import { declare, pageItems } from '../page.js';
import { needStyles, type Part } from '../part.js';
import { settings } from '../settings.js';
import { storePart } from './store.js';

const pageDialogs: () => Dialogs = lazy('dialogs', () => {
  const addDirective = (el: Element): void => {
    // The box is measured before Alpine hears of its attribute.
    needStyles(dialogPart);
    withAlpine(() => el.setAttribute(host.attribute('dialog'), ''));
  };
  const flow = () => flowOf(pageDialogs());
  const templated = () => templatedStories(host.attribute('dialog'));
  addEventListener(slotLoadingEvent, (event) => flow().gameChange.follow((event as CustomEvent<SlotLoad>).detail));
  const story = new Story({ items: pageItems(), declare, scripts, templated, flow, watch, whenInUse });
  const stage = createStage({ settings, dialogs: pageDialogs, addDirective }, story);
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

function watch(signal: Signal, callback: () => void): void {
  host.Alpine.effect(() => {
    signal.observe();
    // Outside the effect, which would otherwise depend on all that the callback reads.
    queueMicrotask(callback);
  });
}
