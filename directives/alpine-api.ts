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
  interceptInit(callback: (el: HTMLElement) => void): void;
  /** From Alpine 3.13 on. */
  interceptClone?(callback: (live: Element, sent: Element) => void): void;
  closestRoot(el: Element): Element | undefined;
  addRootSelector(selector: () => string): void;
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
