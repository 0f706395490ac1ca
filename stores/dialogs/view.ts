import type { DialogChoice, DialogCommand, DialogSchema } from './settings.js';

export interface Paragraph {
  text: string;
  speaker?: string | undefined;
  /** The text among its commands. A paragraph that came from a `Script` has none. */
  parts?: (string | DialogCommand)[];
}

/** A dialog that is written elsewhere, such as in markup. It is read late, so it may change as it runs. */
export interface Script {
  schema(): DialogSchema;
  /** The paragraph after `previous`, or the first. */
  next(this: void, previous?: Paragraph): Paragraph | undefined;
  choices(): DialogChoice[];
}

/** One menu as it is drawn. It calls `menu.pageTyped()` each time that a page stands complete. */
export interface View {
  /** Whether the paragraph goes on after this page. */
  readonly hasMore: boolean;
  show(paragraph: Paragraph): void;
  completePage(): void;
  turnPage(): void;
  /** Takes a choice as a click would, which ends in `menu.choose`. */
  press(index: number): void;
  /** Catches up with the menu's phase, choices and selection, and with whether it is active. */
  update(): void;
  emit(type: 'open' | 'finish' | 'choice' | 'close', detail?: object): void;
  remove(): void;
}
