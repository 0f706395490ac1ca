import { create } from '../elements.js';
import type { Lifetime } from '../lifetime.js';

// Screen readers miss a change to a live region that has only just appeared.
const delay = 50;

/** What a screen reader has in place of the paragraph, of which most is out of sight. */
export class Voice {
  /** It is not atomic, so a hint that is added after the page is read alone. */
  readonly region = create('div', { className: 'cabinet-spoken', ariaLive: 'polite' });

  #hint = create('span');
  #hintText: () => string;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(life: Lifetime, hintText: () => string) {
    this.#hintText = hintText;
    life.onStop(() => clearTimeout(this.#timer));
  }

  say(page: string): void {
    clearTimeout(this.#timer);
    // The same words twice would be no change, and go unread.
    if (this.region.textContent === page) this.region.textContent = '';
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.region.textContent = page;
      this.update();
    }, delay);
  }

  /** Adds the hint after the page, or takes it away. */
  update(): void {
    const text = this.#hintText();
    if (!text) this.#hint.remove();
    else if (!this.#timer && !this.#hint.parentNode) {
      this.#hint.textContent = ` ${text}`;
      this.region.append(this.#hint);
    }
  }
}
