import type { Menu } from '../../stores/dialogs/menu.js';
import type { Lifetime } from '../lifetime.js';
import { tidy } from './markup.js';
import { Pager } from './pager.js';

const defaultSpeed = 40;
const longestWait = 3000;

/** Types one paragraph, page by page, and keeps the page right when its size, font or text changes. */
export class Typist {
  readonly pager: Pager;

  #el: HTMLElement;
  #menu: Menu;
  #isSettled: () => boolean;
  #onPage: (text: string) => void;
  #position = 0;
  #frame = 0;
  /** The time up to which the typing has been done. */
  #clock = 0;
  #begun = false;

  constructor(el: HTMLElement, menu: Menu, life: Lifetime, onPage: (text: string) => void, isSettled = () => true) {
    const pager = (this.pager = new Pager(el, menu.schema.speed ?? defaultSpeed));
    this.#el = el;
    this.#menu = menu;
    this.#isSettled = isSettled;
    this.#onPage = onPage;

    const refit = (): void => this.#refit();
    const resizes = new ResizeObserver(refit);
    const changes = new MutationObserver((records) => {
      if (records.some(({ target, attributeName }) => target !== el || !attributeName)) refit();
    });
    resizes.observe(el);
    changes.observe(el, { subtree: true, childList: true, characterData: true, attributes: true });
    life.listen(document.fonts, 'loadingdone', refit);
    life.listen(el, 'load', refit, { capture: true });
    life.listen(el, 'scroll', () => pager.holdStill());
    life.onStop(() => {
      resizes.disconnect();
      changes.disconnect();
      cancelAnimationFrame(this.#frame);
      this.#frame = 0;
      el.style.clipPath = '';
    });
  }

  nextPage(): void {
    this.pager.turn();
    this.pager.reveal((this.#position = this.pager.start));
    this.#begun = false;
    this.#clock = performance.now();
    this.#tick();
  }

  completePage(): void {
    cancelAnimationFrame(this.#frame);
    this.pager.reveal((this.#position = this.pager.end));
    if (this.#begin()) this.#menu.pageTyped();
  }

  #tick(): void {
    const { pager } = this;
    const now = performance.now();
    this.#frame = requestAnimationFrame(() => this.#tick());
    if (!this.#begun) {
      // In a hidden parent any text seems to fit one page.
      if (!this.#el.getClientRects().length) return;
      // Letters typed now would move when the real font came, or when `x-show` caught up.
      if ((document.fonts.status === 'loading' || !this.#isSettled()) && now < this.#clock + longestWait) return;
      pager.measure();
      this.#clock = now;
      if (matchMedia('(prefers-reduced-motion: reduce)').matches) return this.completePage();
      if (!this.#begin()) return;
    }

    let position = this.#position;
    for (let wait; this.#clock + (wait = this.#waitBefore(position)) <= now; this.#clock += wait) {
      if (position >= pager.end) return this.completePage();
      position = pager.graphemeEnd(position);
    }
    if (position > this.#position) pager.reveal((this.#position = position));
  }

  #waitBefore(position: number): number {
    const { pager } = this;
    const speed = pager.speedAt(position);
    const atEnd = position >= pager.end;
    if (!(speed > 0) || (atEnd && pager.hasMore)) return 0;
    const collapsed = /^\s\s/.test(pager.text.slice(position, position + 2));
    return (pager.pauses.get(position) ?? 0) + (atEnd || collapsed ? 0 : 1000 / speed);
  }

  /** Makes the page known, once. Returns whether it is still being typed: a listener may have moved on. */
  #begin(): boolean {
    const { text, start, end } = this.pager;
    const frame = this.#frame;
    if (!this.#begun) {
      this.#begun = true;
      this.#onPage(tidy(text.slice(start, end)));
    }
    return this.#menu.phase === 'typing' && frame === this.#frame;
  }

  #refit(): void {
    const { pager } = this;
    const { phase } = this.#menu;
    const hadMore = pager.hasMore;
    pager.measure();
    if (phase === 'typing') return pager.reveal((this.#position = Math.max(this.#position, pager.start)));
    // Once the text is finished no press turns its pages, so its end must stay in view.
    if (phase !== 'waiting') while (pager.hasMore) pager.turn();
    pager.reveal(pager.end);
    if (phase === 'waiting' && hadMore !== pager.hasMore) this.#menu.pageTyped();
  }
}
