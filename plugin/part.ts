import type { AlpineApi } from '../directives/alpine-api.js';
import type { Directive } from '../directives/directive.js';
import type { Host } from '../directives/host.js';
import { adoptStyles, areAdopted, type Styles } from '../directives/styles.js';
import { Cabinet } from './cabinet.js';
import { namesOf, needsPart } from './catalogue.js';
import { host } from './host.js';

/** One feature, which a page can load alone. */
export interface Part {
  needs?: Part[];
  styles?: Styles;
  /** Which of all the parts' styles the page gets before it shows anything of ours. Without this, it gets them all. */
  pickFirstStyles?(this: void, all: Styles): Styles;
  directives?: Record<string, Directive>;
  magics?: Record<string, (el: HTMLElement, host: Host) => unknown>;
  /** What it adds to `Cabinet`. */
  members?: object;
  /** What it adds to the host, for the directives. */
  stores?: Partial<Host>;
  /** Runs once, when the part is added. There may be no page, as in Node. */
  start?(): void;
  /** What cannot wait for Alpine. It may run again. */
  prepare?(): void;
  /** Runs for the script tag that brought the part. */
  followTag?(tag: HTMLScriptElement): void;
  /** Runs once for each Alpine. */
  install?(Alpine: AlpineApi): void;
}

export type CabinetWith<Members> = typeof Cabinet & Members;

const added = new Set<Part>();

/** The parts with all that they need, each after its needs. */
export function withNeeds(parts: Part[]): Part[] {
  return [...new Set(parts.flatMap((part) => [...withNeeds(part.needs ?? []), part]))];
}

/** Puts the parts' members on the one `Cabinet`, and returns that. */
export function addParts<Members extends object>(...parts: Part[]): CabinetWith<Members> {
  if (!added.size) addStandIns();
  for (const part of withNeeds(parts)) {
    if (added.has(part)) continue;
    added.add(part);
    Object.defineProperties(Cabinet, Object.getOwnPropertyDescriptors(part.members ?? {}));
    Object.defineProperties(host, Object.getOwnPropertyDescriptors(part.stores ?? {}));
    part.start?.();
  }
  return Cabinet as CabinetWith<Members>;
}

/** Readies the page for the parts, which need not wait for Alpine. */
export function prepareParts(parts: Part[]): void {
  const all = withNeeds(parts);
  addParts(...all);
  const pick = all.find((part) => part.pickFirstStyles)?.pickFirstStyles;
  adoptStyles(pick ? pick(stylesOf(all)) : stylesOf(all));
  for (const part of all) part.prepare?.();
}

/** For a part that is about to show something. The others' styles come too, since each addition restyles the page. */
export function needStyles({ styles = {} }: Part): void {
  if (!areAdopted(styles)) adoptStyles(stylesOf([...added]));
}

function stylesOf(parts: Part[]): Styles {
  return Object.assign({}, ...parts.map(({ styles }) => styles)) as Styles;
}

function addStandIns(): void {
  for (const [name, part] of namesOf('members')) {
    const get = (): never => {
      throw new Error(needsPart(`Cabinet.${name}`, part));
    };
    Object.defineProperty(Cabinet, name, { get, configurable: true });
  }
  // No whole script has this one, and the extras' script may have brought it already.
  if ('sync' in Cabinet) return;
  const sync = (): never => {
    const imported = 'With imports, take Cabinet from alpine-cabinet/sync.';
    throw new Error(`${needsPart('Syncing', 'sync')} ${imported} Beside a whole script, add cabinet.extras.min.js.`);
  };
  Object.defineProperty(Cabinet, 'sync', { value: sync, configurable: true });
}
