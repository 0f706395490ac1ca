import { messageOf } from '../../stores/guard.js';
import { effect } from '../directive.js';
import type { AlpineApi } from '../alpine-api.js';
import type { Host, InterfaceSettings } from '../host.js';
import type { Lifetime } from '../lifetime.js';
import { createPiece, type Creating, type Pieces } from '../decorate.js';
import { reportUnknownWording } from '../wording.js';
import type { MenuSection } from './section.js';

/** The part of the host that menus use. A `Display` may run before Alpine does, or without it. */
export interface MenuHost extends Pick<Host, 'settings' | 'items' | 'mods' | 'suggest'> {
  readonly Alpine?: AlpineApi;
}

export type MenuSettings = InterfaceSettings & Creating & { hover?: boolean };

const maximumDepartures = 10;

/** What the menus of one directive or one `Display` share. */
export class MenuContext {
  readonly host: MenuHost;
  readonly settings: MenuSettings;
  /** Runs when an option declares an item that has been read already. */
  onLateDefault?: () => void;
  section?: MenuSection;
  #report: (message: string) => void;
  #reported = new Set<string>();
  /** How often each item's option has left in this task. */
  #departures = new Map<string, number>();

  constructor(host: MenuHost, settings: MenuSettings, report: (message: string) => void) {
    this.host = host;
    this.settings = settings;
    this.#report = report;
    reportUnknownWording(settings);
  }

  create<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    part: Pieces,
    className?: string,
  ): HTMLElementTagNameMap[Tag] {
    return createPiece(tag, part, this.settings, className) as HTMLElementTagNameMap[Tag];
  }

  /** Says whether `work` ran to its end. A mistake is reported once, however often the schema is read again. */
  attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      this.#reportOnce(messageOf(error));
      return false;
    }
  }

  /**
   * Takes back what an option that has left said of its item. Under `!$items.name && { item: 'name', default: 'Guest' }`
   * that brings the option back, for ever, so in the end the default stays.
   */
  withdraw(key: string, menu: Element): void {
    if (!this.#departures.size) setTimeout(() => this.#departures.clear());
    const count = (this.#departures.get(key) ?? 0) + 1;
    this.#departures.set(key, count);
    if (count <= maximumDepartures) this.host.suggest(key, undefined, menu);
    else this.#reportOnce(`The option for "${key}" comes and goes with its own default. Declare the item in x-items.`);
  }

  /** Ends what `life` was watching, and runs `render` now and, where Alpine runs, when what it read changes. */
  watch(life: Lifetime, render: () => void): void {
    const { Alpine } = this.host;
    life.stop();
    if (Alpine) effect(Alpine, life, () => this.attempt(render));
    else this.attempt(render);
  }

  #reportOnce(message: string): void {
    if (!this.#reported.has(message)) this.#report(message);
    this.#reported.add(message);
  }
}
