import { checkLength } from '../../stores/dialogs/parse.js';
import { unknownName } from '../../stores/guard.js';
import type { Directive } from '../directive.js';
import { addClasses, removeStale } from '../elements.js';
import { MarkupScript } from './markup.js';
import { drawn, scripts } from './stage.js';

const knownModifiers = ['open', 'once'];

/** `x-dialog="name"`: offers its element as the box, and its paragraphs and buttons as the dialog, of that name. */
export const dialog: Directive = (el, { expression, value, modifiers }, life, host) => {
  life.onStop(() => {
    const menu = drawn.get(el);
    if (menu) host.dialogs.deleteMenu(menu.name);
  });

  // A default box carries the directive only to learn when it leaves the page, or that it is a history snapshot's copy.
  if (el.matches('.cabinet-dialogs > *')) {
    if (!drawn.has(el)) el.remove();
    return;
  }

  // The dialog around this part has given the hint below already.
  if (value && el.parentElement?.closest(`[${CSS.escape(host.attribute('dialog'))}=""]`)) return;

  const name = expression.trim() || el.dataset.name;
  if (value || !name) {
    throw new Error(
      `Write ${host.attribute('dialog')}="name". If this is markup for @alpinejs/ui, add data-namespace="cab" to Cabinet's script tag.`,
    );
  }

  el.hidden = true;
  const modifier = modifiers.find((given) => !knownModifiers.includes(given));
  if (modifier) throw new Error(unknownName('modifier', modifier, knownModifiers));
  const strayText = el.querySelector('p') ?? (!el.firstElementChild && el.textContent.trim());
  if (strayText && !el.querySelector(':scope > p')) throw new Error('Put the text in <p> elements directly inside it.');
  const script = new MarkupScript(el, host.Alpine);
  script.schema();
  checkLength(el.textContent.length);
  removeStale(el);
  for (const child of el.children) child.classList.remove('cabinet-page', 'cabinet-choices');
  addClasses(life, el, 'cabinet-dialog');
  scripts.set(name, script);
  life.onStop(() => scripts.get(name) === script && scripts.delete(name));

  const once = modifiers.includes('once');
  const seenKey = `dialogSeen_${name}`;
  if (once) {
    const markSeen = (): void => host.items.setItem(seenKey, true);
    life.listen(el, 'dialog:finish', () => drawn.get(el)?.choices.length || markSeen());
    life.listen(el, 'dialog:choice', markSeen);
  }
  if (once || modifiers.includes('open')) {
    void Promise.resolve(once && host.items.ready).then(() => {
      if (scripts.get(name) === script && !(once && host.items.getItem(seenKey))) void host.dialogs.open(name);
    });
  }
};
