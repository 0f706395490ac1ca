import { guard } from '../guard.js';
import type { DialogChoice, DialogHistoryEntry, DialogSchema } from './settings.js';
import type { Paragraph, Script, View } from './view.js';

/** What a menu needs from its store. */
export interface MenuOwner {
  isActive(): boolean;
  record(entry: DialogHistoryEntry): void;
  selected(index: number): void;
  /** The menu has run its course. `next` names the dialog that follows. */
  end(next?: string): void;
}

/** One open box: its way through the paragraphs to the choices. */
export class Menu {
  phase: 'idle' | 'typing' | 'waiting' | 'choosing' | 'closed' = 'idle';
  /** The choices that were given. Without any, those of `script` apply. */
  listed: DialogChoice[] | undefined;
  script: Script | undefined;
  selected = 0;
  /** The choice that was last made here. */
  chosen: DialogChoice | undefined;
  view: View | undefined;

  #next: Script['next'] | undefined;
  #paragraph: Paragraph | undefined;
  #onCompletion: (() => unknown) | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly name: string,
    readonly schema: DialogSchema,
    readonly owner: MenuOwner,
  ) {}

  get choices(): DialogChoice[] {
    return this.listed ?? this.script?.choices() ?? [];
  }

  /** Whether another page follows this one. */
  get hasMore(): boolean {
    return !!(this.view?.hasMore || this.#next?.(this.#paragraph));
  }

  say(next: Script['next'], onCompletion?: () => unknown): void {
    // A list that has been answered gives way to the text that answers it.
    if (this.chosen) this.listed = [];
    this.#next = next;
    this.#onCompletion = onCompletion;
    this.#paragraph = this.chosen = undefined;
    this.#advance();
  }

  list(choices: DialogChoice[], selected: number): void {
    this.listed = choices;
    this.selected = selected;
    this.chosen = undefined;
    if (this.phase === 'waiting') this.pageTyped();
    else if (this.phase === 'typing') this.view?.update();
    else this.#enter(choices.length ? 'choosing' : 'idle');
  }

  pressA(): void {
    if (this.phase === 'typing') this.view?.completePage();
    else if (this.phase === 'choosing') {
      if (this.view) this.view.press(this.selected);
      else this.choose(this.selected);
    } else if (this.phase === 'waiting') {
      if (!this.view?.hasMore) return this.#advance();
      this.#enter('typing');
      this.view.turnPage();
    }
  }

  /** `untypedTime` is the milliseconds that reduced motion has skipped. They are still needed for reading. */
  pageTyped(untypedTime = 0): void {
    this.#enter('waiting');
    if (this.hasMore) return;
    const { finishAutomatically, finishAutomaticSpeed: ticks = 0 } = this.schema;
    const delay = (ticks * 1000) / 60 + untypedTime;
    if (this.choices.length || (finishAutomatically && !delay)) this.#finish();
    else if (finishAutomatically) this.#timer = setTimeout(() => this.#finish(), delay);
  }

  /** Moves along a row or a column, around its ends and past disabled choices. */
  move(across: number, down: number): void {
    if (this.phase !== 'choosing') return;
    const { choices } = this;
    const columns = this.schema.columns || 1;
    const rows = Math.ceil(choices.length / columns);
    let column = this.selected % columns;
    let row = Math.floor(this.selected / columns);
    for (let tries = Math.max(columns, rows); tries--;) {
      column = (column + across + columns) % columns;
      row = (row + down + rows) % rows;
      if (isOffered(choices[row * columns + column])) return this.select(row * columns + column);
    }
  }

  select(index: number): void {
    if (index === this.selected) return;
    this.selected = index;
    this.owner.selected(index);
    this.view?.update();
  }

  /** The selected choice has moved to `index`. If it is no longer offered, the first that is takes over. */
  reselect(index: number): void {
    this.selected = index;
    this.#enter(this.phase);
  }

  choose(index: number, choice = this.choices[index]): void {
    if (!isOffered(choice)) return;
    const { name } = this;
    this.chosen = choice;
    this.owner.selected((this.selected = index));
    this.owner.record({ name, text: choice.text, choice: true });
    this.view?.emit('choice', { value: choice.value, index });
    if (this.schema.deleteOnFinish || choice.next) this.owner.end(choice.next);
    guard(`The choice "${choice.text}" of dialog "${name}"`, () => choice.callback?.(name));
  }

  close(): void {
    this.#enter('closed');
    this.view?.remove();
  }

  #advance(): void {
    const paragraph = this.#next?.(this.#paragraph);
    if (!paragraph) return this.#finish();
    this.#paragraph = paragraph;
    this.#enter('typing');
    const speaker = paragraph.speaker ?? this.schema.speaker;
    this.owner.record({ name: this.name, text: paragraph.text, ...(speaker && { speaker }) });
    if (this.view) this.view.show(paragraph);
    else this.pageTyped();
  }

  #finish(): void {
    const onCompletion = this.#onCompletion;
    this.#onCompletion = undefined;
    this.#enter(this.choices.length ? 'choosing' : 'idle');
    this.view?.emit('finish');
    if (this.phase === 'idle' && this.schema.deleteOnFinish) this.owner.end();
    guard(`onCompletion of dialog "${this.name}"`, () => onCompletion?.());
  }

  #enter(phase: Menu['phase']): void {
    clearTimeout(this.#timer);
    this.phase = phase;
    if (phase === 'choosing' && !isOffered(this.choices[this.selected])) {
      this.selected = this.choices.findIndex(isOffered);
    }
    this.view?.update();
  }
}

function isOffered(choice: DialogChoice | undefined): choice is DialogChoice {
  return !!choice && !choice.disabled;
}
