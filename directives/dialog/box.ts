import type { Menu } from '../../stores/dialogs/menu.js';
import type { DialogChoice } from '../../stores/dialogs/settings.js';
import type { View } from '../../stores/dialogs/stage.js';
import { create, emit, generated } from '../elements.js';
import { Lifetime } from '../lifetime.js';
import { addClasses } from '../marks.js';
import { word } from '../wording.js';
import { controls, takeInput } from './input.js';
import type { MarkupParagraph, MarkupScript } from './markup.js';
import { writeParagraph } from './paragraph.js';
import type { DialogPage } from './stage.js';
import { Typist } from './typist.js';

/** Draws one open menu in an element. */
export class Box implements View {
  #el: HTMLElement;
  #menu: Menu;
  #life: Lifetime;
  #page: DialogPage;
  #paragraphLife = new Lifetime();
  #listLife = new Lifetime();
  #inputLife = new Lifetime();
  #speaker = create('div', { className: 'cabinet-speaker', ariaHidden: 'true' });
  /** What a screen reader has in place of the paragraph, of which most is out of sight. */
  #spoken = create('div', { className: 'cabinet-spoken', ariaLive: 'polite', ariaAtomic: 'true' });
  #typist: Typist | undefined;
  #list: HTMLElement | undefined;
  #listed: DialogChoice[] | undefined;
  #marked: HTMLButtonElement | undefined;
  #active = false;

  constructor(el: HTMLElement, menu: Menu, life: Lifetime, page: DialogPage) {
    this.#el = el;
    this.#menu = menu;
    this.#life = life;
    this.#page = page;
    el.role ??= 'dialog';
    if (!el.hasAttribute('aria-labelledby')) el.ariaLabel ??= word(page.settings, 'dialog');
    el.tabIndex = 0;
    el.hidden = false;
    el.style.setProperty('--_lines', `${menu.schema.lines || 3}`);
    el.style.setProperty('--_columns', `${menu.schema.columns || 1}`);
    el.prepend(generated(life, this.#speaker), generated(life, this.#spoken));
    life.onStop(() => {
      for (const part of [this.#paragraphLife, this.#listLife, this.#inputLife]) part.stop();
      el.hidden = true;
    });

    // A tap that opens a dialog at `pointerdown` ends in a click on whatever is then under the finger.
    let pressedHere = false;
    life.listen(el, 'pointerdown', () => (pressedHere = true), { capture: true });
    const onClick = (event: MouseEvent): void => {
      if (pressedHere || !event.detail) this.#onClick(event.target as Element);
      else event.stopPropagation();
    };
    life.listen(el, 'click', onClick, { capture: true });
    life.listen(el, 'focusin', ({ target }) => this.#onFocus(target));
    for (const type of ['resize', 'display:resize']) life.listen(window, type, () => this.#limitList());
    this.update();
  }

  get hasMore(): boolean {
    return !!this.#typist?.pager.hasMore;
  }

  show({ element, isSettled, parts = [], speaker = this.#menu.schema.speaker }: MarkupParagraph): void {
    const life = this.#paragraphLife;
    life.stop();
    const paragraph = element ?? writeParagraph(this.#el, parts, life);
    addClasses(life, paragraph, 'cabinet-page');
    if (!paragraph.querySelector(controls)) paragraph.ariaHidden = 'true';
    this.#speaker.textContent = speaker ?? '';

    let announcing: ReturnType<typeof setTimeout>;
    life.onStop(() => clearTimeout(announcing));
    let wasHidden = !paragraph.getClientRects().length;
    const onPage = (text: string): void => {
      // A box in a hidden parent could not take the focus when it opened.
      if (wasHidden && this.#active) this.#el.focus();
      wasHidden = false;
      // Screen readers miss a change to a live region that has only just appeared.
      announcing = setTimeout(() => (this.#spoken.textContent = speaker ? `${speaker}: ${text}` : text), 50);
      this.emit('page', { text, speaker });
    };
    this.#typist = new Typist(paragraph, this.#menu, life, onPage, isSettled);
    this.turnPage();
  }

  turnPage(): void {
    this.#typist?.nextPage();
  }

  completePage(): void {
    this.#typist?.completePage();
  }

  press(index: number): void {
    this.#buttons()[index]?.click();
  }

  update(): void {
    const { phase, listed, selected, owner } = this.#menu;
    this.#el.dataset.phase = phase;
    if (phase !== 'choosing' || listed !== this.#listed) this.#listLife.stop();
    if (phase === 'choosing' && !this.#list) this.#showList();

    if (this.#active !== owner.isActive()) {
      this.#active = !this.#active;
      if (this.#active) takeInput(this.#el, this.#page.dialogs(), this.#inputLife);
      else this.#inputLife.stop();
    }
    this.#marked = this.#buttons()[selected];
    for (const button of this.#list?.querySelectorAll('button') ?? []) {
      if (button.toggleAttribute('data-selected', button === this.#marked) && this.#active) button.focus();
    }
  }

  emit(type: string, detail?: object): void {
    emit(this.#el, `dialog:${type}`, { name: this.#menu.name, ...detail });
  }

  remove(): void {
    // A default box must still be in the page for the event to bubble, and free for a listener that opens it again.
    const parent = this.#el.closest('.cabinet-dialogs')?.parentElement;
    this.#life.stop();
    emit(parent ?? this.#el, 'dialog:close', { name: this.#menu.name, value: this.#menu.chosen?.value });
  }

  #buttons(): HTMLButtonElement[] {
    if (!this.#list) return [];
    return this.#listed ? [...this.#list.querySelectorAll('button')] : (this.#menu.script as MarkupScript).buttons();
  }

  #showList(): void {
    const el = this.#el;
    const life = this.#listLife;
    const listed = (this.#listed = this.#menu.listed);
    const list = listed
      ? el.appendChild(generated(life, create('menu')))
      : el.querySelector<HTMLElement>(':scope > menu');
    if (!list) return;
    for (const { text, disabled = false } of listed ?? []) {
      list.append(create('button', { type: 'button', textContent: text, disabled }));
    }
    if (!list.querySelector('li')) list.role = 'group';
    addClasses(life, list, 'cabinet-choices');
    this.#list = list;
    this.#limitList();
    const changes = new MutationObserver(() => this.#followSelection());
    changes.observe(list, { subtree: true, childList: true, attributeFilter: ['disabled', 'hidden', 'style'] });
    life.onStop(() => {
      changes.disconnect();
      this.#list = undefined;
      if (this.#active && list.contains(document.activeElement)) el.focus();
    });
  }

  /** Bindings may add, remove or disable choices while the list shows. */
  #followSelection(): void {
    const index = this.#buttons().indexOf(this.#marked!);
    if (index < 0 || index !== this.#menu.selected || this.#marked?.disabled) this.#menu.reselect(index);
  }

  /** Choices that stand above the box scroll rather than leave the display or the window. */
  #limitList(): void {
    const ceiling = Math.max(0, this.#el.closest('.cabinet-display')?.getBoundingClientRect().top ?? 0);
    this.#list?.style.setProperty('--_room', `${this.#el.getBoundingClientRect().top - ceiling}px`);
  }

  #onFocus(target: EventTarget | null): void {
    const menu = this.#menu;
    const index = this.#buttons().indexOf(target as HTMLButtonElement);
    if (index >= 0) menu.select(index);
    if (!this.#active && menu.phase !== 'idle') this.#page.dialogs().setActiveMenu(menu.name);
  }

  #onClick(target: Element): void {
    const menu = this.#menu;
    const buttons = this.#buttons();
    const index = buttons.findIndex((button) => button.contains(target));
    const choice = menu.choices[index];
    if (choice) {
      // The button's own handlers come first. If one of them closes the dialog, this is still its answer.
      menu.chosen = choice;
      buttons[index]?.addEventListener('click', () => menu.choose(index, choice), { once: true });
    } else if (this.#active && !this.#list && !target.closest(controls)) this.#page.dialogs().registerA();
  }
}
