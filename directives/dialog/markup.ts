import type { DialogChoice, DialogSchema } from '../../stores/dialogs/settings.js';
import type { Paragraph, Script } from '../../stores/dialogs/view.js';
import { spellingProblem } from '../../stores/guard.js';
import type { AlpineApi } from '../alpine-api.js';
import type { Lifetime } from '../lifetime.js';
import { keepAttribute } from '../marks.js';

export interface MarkupParagraph extends Paragraph {
  element?: HTMLElement;
  /** Where to read on if the element has gone: for a paragraph in `x-if`, its template. */
  before?: Element | null;
  /** Whether every `x-show` inside it has had its effect. */
  isSettled?: () => boolean;
}

const switches = ['deleteOnFinish', 'finishAutomatically', 'ignoreA', 'ignoreB', 'keepOnBack', 'saveIndex'];
const numbers = ['columns', 'finishAutomaticSpeed', 'lines', 'speed'];
const dataNames = [...switches, ...numbers, 'killOnB', 'backMenu', 'speaker', 'next', 'pause'];

/** Reads a dialog from the author's element. */
export class MarkupScript implements Script {
  /** Set while `.open` or `.once` opens the dialog. */
  opensItself = false;

  constructor(
    readonly box: HTMLElement,
    readonly Alpine: AlpineApi,
  ) {}

  schema(): DialogSchema {
    const schema: Record<string, unknown> = {};
    for (const [key, text = ''] of Object.entries(this.box.dataset)) {
      if (switches.includes(key)) schema[key] = text !== 'false';
      else if (key === 'killOnB') schema[key] = text.split(/[\s,]+/);
      else if (key === 'backMenu' || key === 'speaker') schema[key] = text;
      else if (numbers.includes(key)) {
        if (!(Number(text) >= 0)) throw new Error(`The setting ${key} takes a number, 0 or more, not "${text}".`);
        schema[key] = Number(text);
      }
    }
    return schema;
  }

  /** A mistake that the dialog can run with. */
  findSlip(): string | undefined {
    const parts = [this.box, ...this.box.querySelectorAll<HTMLElement>('*')];
    if (parts.some(({ dataset }) => dataset.pause && !(Number(dataset.pause) >= 0)))
      return 'data-pause takes milliseconds, such as 500.';
    if (this.box.querySelector('button[data-next]:not(menu *)')) return 'Put the choices in a <menu>.';
    if (this.box.querySelector(':scope > menu a[href]'))
      return `A choice is a <button>. To leave the page, give it @click="location = '…'".`;
    return spellingProblem(
      'data-* setting',
      parts.flatMap(({ dataset }) => Object.keys(dataset)),
      dataNames,
    );
  }

  next = (previous?: MarkupParagraph): MarkupParagraph | undefined => {
    const read = previous?.element?.parentNode ? previous.element : previous?.before;
    let element = read ? read.nextElementSibling : this.box.firstElementChild;
    for (; element; element = element.nextElementSibling) {
      if (element instanceof HTMLParagraphElement && isShown(element, this.Alpine))
        return readParagraph(element, this.Alpine);
    }
    return undefined;
  };

  choices(): DialogChoice[] {
    return this.buttons().map((button) => {
      const text = tidy(shownText(button, this.Alpine));
      return {
        text,
        value: button.getAttribute('value') ?? text,
        next: button.dataset.next,
        disabled: button.disabled,
      };
    });
  }

  buttons(): HTMLButtonElement[] {
    return [...this.box.querySelectorAll<HTMLButtonElement>(':scope > menu button')].filter(
      (button) => isShown(button, this.Alpine) && isShown(button.parentElement ?? button, this.Alpine),
    );
  }
}

/** Names an element for screen readers, unless its author has. */
export function keepNamed(life: Lifetime, el: Element, name: string): void {
  if (!el.matches('[aria-label], [aria-labelledby]')) keepAttribute(life, el, 'aria-label', name);
}

/** Text as it is read, without the markup's indentation. */
export function tidy(text: string): string {
  return text.replace(/[ \t\r\n]+/g, ' ').trim();
}

function readParagraph(element: HTMLElement, Alpine: AlpineApi): MarkupParagraph {
  const switched = [...element.querySelectorAll<HTMLElement>(`[${CSS.escape(Alpine.prefixed('show'))}]`)];
  return {
    text: tidy(shownText(element, Alpine)),
    speaker: element.dataset.speaker,
    element,
    before: element.previousElementSibling,
    isSettled: () => switched.every((part) => isShown(part, Alpine) === (part.style.display !== 'none')),
  };
}

function shownText(node: Node, Alpine: AlpineApi): string {
  if (node instanceof Text) return node.data;
  if (!(node instanceof HTMLElement) || node.localName === 'rt' || !isShown(node, Alpine)) return '';
  return node.localName === 'br' ? ' ' : Array.from(node.childNodes, (child) => shownText(child, Alpine)).join('');
}

// Our own styles hide all but the current part, so only what `hidden` and `x-show` say can count.
function isShown(element: HTMLElement, Alpine: AlpineApi): boolean {
  let shown = element.style.display !== 'none';
  // `x-show` changes the style a frame late.
  const condition = element.getAttribute(Alpine.prefixed('show'));
  if (condition) Alpine.evaluateLater(element, condition)((value) => (shown = !!value));
  return shown && !element.hidden;
}
