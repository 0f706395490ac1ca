import type { Menu } from '../../stores/dialogs/menu.js';
import type { View } from '../../stores/dialogs/view.js';
import { create, emit, generated } from '../elements.js';
import { keepPressesFromGame } from '../keys.js';
import { Lifetime } from '../lifetime.js';
import { addClasses, keepAttribute, keepStyle } from '../marks.js';
import { afterMorph } from '../morph/morph.js';
import { word } from '../wording.js';
import { isAskedFor, whenInView } from './attention.js';
import { ChoiceList } from './choices.js';
import { Fitter } from './fit.js';
import { takeFocus } from './focus.js';
import { controls, takeInput } from './input.js';
import { keepNamed, tidy, type MarkupParagraph } from './markup.js';
import type { DialogPage } from './page.js';
import { writeParagraph } from './paragraph.js';
import { pressA, watchClicks } from './presses.js';
import { Typist } from './typist.js';
import { Voice } from './voice.js';

/** Draws one open menu in an element. */
export class Box implements View {
  #el: HTMLElement;
  #menu: Menu;
  #life: Lifetime;
  #page: DialogPage;
  #paragraphLife = new Lifetime();
  #inputLife = new Lifetime();
  #speaker = create('div', { className: 'cabinet-speaker', ariaHidden: 'true' });
  #voice: Voice;
  #choices: ChoiceList;
  #fitter: Fitter;
  #typist: Typist | undefined;
  #opensItself: boolean;
  /** An active box is `unseen` until it has the keys. Only one that was `asked` for may scroll the page. */
  #input: 'none' | 'unseen' | 'seen' | 'asked' = 'none';

  constructor(el: HTMLElement, menu: Menu, life: Lifetime, page: DialogPage, opensItself = false) {
    this.#el = el;
    this.#menu = menu;
    this.#life = life;
    this.#page = page;
    this.#opensItself = opensItself;
    if (!el.role) keepAttribute(life, el, 'role', 'dialog');
    keepNamed(life, el, word(page.settings, 'dialog'));
    keepAttribute(life, el, 'tabindex', '0');
    keepStyle(life, el, '--_columns', `${menu.schema.columns || 1}`);
    el.hidden = false;
    this.#voice = new Voice(life, () => (menu.phase === 'waiting' && menu.hasMore ? word(page.settings, 'more') : ''));
    el.prepend(generated(life, this.#speaker), generated(life, this.#voice.region));
    this.#choices = new ChoiceList(el, menu, word(page.settings, 'choices'));
    this.#fitter = new Fitter(el, menu, life, { list: () => this.#choices.element, typist: () => this.#typist });
    life.onStop(() => {
      this.#inputLife.stop();
      this.#paragraphLife.stop();
      this.#choices.hide();
      el.hidden = true;
    });

    keepPressesFromGame(el, life);
    for (const type of ['keydown', 'click']) life.listen(el, type, () => this.#onPress(), { capture: true });
    watchClicks(el, life, (target) => this.#onClick(target));
    // A focus trap keeps `focusin` to itself.
    life.listen(el, 'focus', ({ target }) => this.#onFocus(target as Element), { capture: true });
    this.update();
  }

  get hasMore(): boolean {
    return !!this.#typist?.pager.hasMore;
  }

  get #hasKeys(): boolean {
    return this.#input === 'seen' || this.#input === 'asked';
  }

  show({ element, isSettled, parts = [], speaker = this.#menu.schema.speaker }: MarkupParagraph): void {
    const life = this.#paragraphLife;
    life.stop();
    const paragraph = element ?? writeParagraph(this.#el, parts, life);
    addClasses(life, paragraph, 'cabinet-page');
    if (!paragraph.querySelector(controls)) keepAttribute(life, paragraph, 'aria-hidden', 'true');
    this.#speaker.textContent = speaker ?? '';

    let wasHidden = !paragraph.getClientRects().length;
    let pageText: string | undefined;
    const announcePage = (text: string): void => {
      pageText = text;
      this.#voice.say(speaker ? `${speaker}: ${text}` : text);
      this.emit('page', { text, speaker });
    };
    const onPage = (text: string): void => {
      // A box in a hidden parent could not take the focus when it opened.
      if (wasHidden && this.#input === 'asked') this.#el.focus();
      wasHidden = false;
      this.#scrollTo(this.#el);
      announcePage(text);
    };
    const typist = new Typist(paragraph, this.#menu, life, { isSettled, beforePage: () => this.#fitter.fit(), onPage });
    this.#typist = typist;

    // When the server changes the words on screen, they are a new page.
    let written = paragraph.textContent;
    afterMorph(life, paragraph, () => {
      speaker = paragraph.dataset.speaker ?? this.#menu.schema.speaker;
      if (this.#speaker.textContent !== (speaker ?? '')) this.#speaker.textContent = speaker ?? '';
      if (paragraph.textContent === written || pageText === undefined) return;
      written = paragraph.textContent;
      typist.refit();
      const { text, start, end } = typist.pager;
      const shown = tidy(text.slice(start, end));
      if (shown !== pageText) announcePage(shown);
    });
    this.turnPage();
  }

  turnPage(): void {
    this.#typist?.nextPage();
  }

  completePage(): void {
    this.#typist?.completePage();
  }

  press(index: number): void {
    this.#choices.buttons()[index]?.click();
  }

  update(): void {
    const menu = this.#menu;
    const choices = this.#choices;
    keepAttribute(this.#life, this.#el, 'data-phase', menu.phase);
    this.#voice.update();
    const hadFocus = choices.element?.contains(document.activeElement);
    const hasChanged = choices.update();
    if (hasChanged && menu.phase !== 'closed') this.#fitter.fit();
    if (hasChanged && hadFocus && this.#hasKeys) this.#el.focus({ preventScroll: true });

    if (!menu.owner.isActive()) {
      this.#input = 'none';
      this.#inputLife.stop();
    } else if (this.#input === 'none') this.#activate();

    if (hasChanged && choices.element) this.#scrollTo(this.#el, choices.element);
    if (this.#hasKeys) choices.focusSelected(this.#input === 'asked');
  }

  emit(type: string, detail?: object): void {
    emit(this.#el, `dialog:${type}`, { name: this.#menu.name, ...detail });
  }

  remove(): void {
    // A default box must still be in the page for the event to bubble, and free for a listener that opens it again.
    this.#inputLife.stop();
    const parent = this.#el.closest('.cabinet-dialogs')?.parentElement;
    this.#life.stop();
    emit(parent ?? this.#el, 'dialog:close', { name: this.#menu.name, value: this.#menu.chosen?.value });
  }

  #activate(): void {
    const isAsked = isAskedFor(this.#el, this.#opensItself);
    this.#opensItself = false;
    if (isAsked) return this.#takeKeys('asked');
    this.#input = 'unseen';
    whenInView(this.#el, this.#inputLife, (press) => this.#takeKeys('seen', press));
  }

  #takeKeys(reason: 'seen' | 'asked', press?: Event): void {
    this.#input = reason;
    takeInput(this.#el, this.#page.dialogs(), this.#inputLife, press);
    takeFocus(this.#el, this.#inputLife, reason === 'asked', () => this.#fitter.fit());
    this.#choices.focusSelected(reason === 'asked');
  }

  #scrollTo(...parts: Element[]): void {
    if (this.#input !== 'asked' || !navigator.userActivation.isActive) return;
    for (const part of parts) part.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  /** Someone who answers a box that opened by itself wants to see the rest of it. */
  #onPress(): void {
    if (this.#input === 'seen') this.#input = 'asked';
  }

  #onFocus(target: Element): void {
    const menu = this.#menu;
    const index = this.#choices.indexOf(target);
    if (index >= 0) menu.select(index);
    if (this.#input === 'none' && menu.phase !== 'idle') this.#page.dialogs().setActiveMenu(menu.name);
    if (this.#input === 'unseen') {
      this.#inputLife.stop();
      this.#takeKeys('seen');
    }
  }

  #onClick(target: Element): void {
    const isOnText = !this.#choices.element && !target.closest(controls);
    if (isOnText && this.#input !== 'none') pressA(this.#el, this.#page.dialogs());
    else this.#choices.chooseAfterClick(target);
  }
}
