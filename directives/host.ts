import type { Dialogs } from '../stores/dialogs/dialogs.js';
import type { Item } from '../stores/items/item.js';
import type { Items } from '../stores/items/items.js';
import type { ItemSettings } from '../stores/items/settings.js';
import type { Mods } from '../stores/mods/mods.js';
import type { State } from '../stores/state/state.js';
import type { PartSettings } from './parts.js';
import type { Wording } from './wording.js';

/** The part of Alpine's plugin API that we use. */
export interface AlpineApi {
  directive(
    name: string,
    handler: (el: HTMLElement, parts: DirectiveParts, tools: DirectiveTools) => void,
  ): { before(name: string): void };
  magic(name: string, getter: (el: HTMLElement) => unknown): void;
  reactive<Value extends object>(value: Value): Value;
  effect(callback: () => void): unknown;
  release(effect: unknown): void;
  evaluateLater(el: Element, expression: string): Evaluator;
  evaluateRaw?(el: Element, expression: string, extras: object): unknown;
  findClosest(el: Element, matches: (candidate: Element) => unknown): Element | undefined;
  prefixed(name?: string): string;
  skipDuringClone<Callback>(callback: Callback): Callback;
  addInitSelector(selector: () => string): void;
  addScopeToNode(el: Element, data: object, reference?: Element): () => void;
  $data(el: Element): Record<PropertyKey, unknown>;
  initTree(el: Element): void;
  destroyTree(el: Element): void;
  mutateDom(callback: () => void): void;
  store(name: string, value?: unknown): unknown;
}

export type Evaluator = (receive?: (value: unknown) => void, extras?: { scope?: object; params?: unknown[] }) => void;

export interface DirectiveParts {
  /** What follows the colon: `content` in `x-display:content`. */
  value: string | null;
  modifiers: string[];
  expression: string;
  /** The attribute's name as written. */
  original: string;
}

export interface DirectiveTools {
  cleanup(this: void, callback: () => void): void;
}

/** What `Cabinet.configure` takes for the directives. */
export interface InterfaceSettings extends PartSettings {
  /** Translations of the built-in texts. */
  wording?: Partial<Wording>;
  namespace?: string;
}

/** What the plugin gives the directives. The stores are created at first use. */
export interface Host {
  readonly Alpine: AlpineApi;
  readonly settings: InterfaceSettings;
  readonly items: Items;
  readonly state: State;
  readonly mods: Mods;
  readonly dialogs: Dialogs;
  /** Declares an item for the life of the page. */
  declare(key: string, settings: ItemSettings): Item;
  /** The same from a control, which yields to any declaration. */
  suggest(key: string, settings: ItemSettings): void;
  /** A directive's attribute on this page: `menu` is `x-menu`, or `x-cab-menu` under a namespace. */
  attribute(this: void, name: string): string;
}
