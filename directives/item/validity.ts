import type { Lifetime } from '../lifetime.js';
import { keepAttribute } from '../marks.js';

/** Gives `el` a validity message until `life` stops, beside any that the page has set or sets meanwhile. */
export function showMessage(life: Lifetime, el: HTMLElement, message: string): void {
  const input = el as HTMLInputElement;
  if (!('setCustomValidity' in el)) {
    keepAttribute(life, el, 'aria-invalid', 'true');
    if (!el.title) keepAttribute(life, el, 'title', message);
    return;
  }
  // A control has room for one custom message, so the page's calls have to come through here.
  const setMessage = input.setCustomValidity.bind(input);
  const ownMethod = Object.getOwnPropertyDescriptor(input, 'setCustomValidity');
  let theirs = input.validity?.customError ? input.validationMessage : '';
  input.setCustomValidity = (text) => {
    theirs = text;
    setMessage(text ? `${text} ${message}` : message);
  };
  input.setCustomValidity(theirs);
  life.onStop(() => {
    if (ownMethod) Object.defineProperty(input, 'setCustomValidity', ownMethod);
    else Reflect.deleteProperty(input, 'setCustomValidity');
    setMessage(theirs);
  });
}
