import type { DialogCommand } from '../../stores/dialogs/settings.js';
import { create, generated } from '../elements.js';
import type { Lifetime } from '../lifetime.js';

/** Writes a paragraph that came from JavaScript into a box, as the markup that an author would have used. */
export function writeParagraph(box: HTMLElement, parts: (string | DialogCommand)[], life: Lifetime): HTMLElement {
  const paragraph = box.appendChild(generated(life, create('p')));
  let pen: HTMLElement = paragraph;
  for (const part of parts) {
    if (typeof part === 'string') {
      pen.append(part);
      continue;
    }
    const span = create('span');
    if (part.command === 'align') paragraph.style.textAlign = part.value;
    else if (part.command === 'pause') pen.appendChild(span).dataset.pause = `${part.ms}`;
    else if (part.command === 'speed') (pen = paragraph.appendChild(span)).dataset.speed = `${part.value}`;
    else if (part.command === 'offset') {
      if (part.y) pen.appendChild(create('div')).style.height = `${part.y}px`;
      pen.appendChild(span).style.marginInlineStart = `${part.x ?? 0}px`;
    } else {
      Object.assign(span.style, {
        position: 'absolute',
        insetInlineStart: `${part.x ?? 0}px`,
        top: `${part.y ?? 0}px`,
      });
      box.appendChild(generated(life, span)).append(part.text);
    }
  }
  return paragraph;
}
