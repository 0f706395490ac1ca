import type { Lifetime } from '../../lifetime.js';
import { keepStyle } from '../../marks.js';
import { markupDefault, type Control } from './control.js';
import { field } from './field.js';

export function isEditable(el: Element): boolean {
  // Alpine takes the attribute off while its binding is false.
  const isBound = el.getAttributeNames().some((name) => name.endsWith(':contenteditable'));
  return isBound || (el.getAttribute('contenteditable') ?? 'false') !== 'false';
}

/** `contenteditable`, as plain text. */
export function editable(el: HTMLElement, life: Lifetime): Control {
  const preset = markupDefault(el, el.innerText.trim(), life);
  // Line breaks and runs of spaces would not show, and the browser would type no-break spaces to make up for it.
  if (!/^(pre|break)/.test(getComputedStyle(el).whiteSpace)) keepStyle(life, el, 'white-space', 'pre-wrap');

  // Formatting could not be saved, so it is not let in.
  life.listen<InputEvent>(el, 'beforeinput', (event) => {
    const text = event.dataTransfer?.getData('text/plain');
    const isPaste = event.inputType === 'insertFromPaste' && text !== undefined;
    if (isPaste || event.inputType.startsWith('format')) event.preventDefault();
    // Unlike a change to the nodes, this can be undone.
    if (isPaste) document.execCommand('insertText', false, text);
  });

  const text = {
    type: 'text',
    get value(): string {
      return textOf(el);
    },
    set value(next: string) {
      // A last, empty line shows only if another break follows it.
      el.textContent = next.endsWith('\n') ? `${next}\n` : next;
    },
  };
  return field(text, () => preset);
}

/** `innerText` would count an empty line twice, and give capitals under `text-transform`. */
function textOf(el: Element): string {
  const lines: string[] = [];
  let line = '';
  const endLine = (): void => {
    if (line) lines.push(line.replace(/\n$/, ''));
    line = '';
  };
  const visit = (node: Node): void => {
    const isBlock = /^(DIV|P|LI|H\d)$/.test(node.nodeName);
    if (isBlock) endLine();
    if (node instanceof Text) line += node.data;
    else if (node.nodeName === 'BR') line += '\n';
    else node.childNodes.forEach(visit);
    if (isBlock) endLine();
  };
  visit(el);
  endLine();
  return lines.join('\n');
}
