import { spellingProblem, unknownName } from '../guard.js';
import { announce, observe, Store } from '../signals.js';
import { Menu } from './menu.js';
import { parseChoices, parseDialog } from './parse.js';
import type {
  DialogContent,
  DialogHistoryEntry,
  DialogList,
  DialogReplacements,
  DialogSchema,
  DialogsSettings,
  DialogText,
} from './settings.js';
import type { Stage } from './stage.js';

/** @internal The page's own store is given a stage to draw on. */
export type StagedSettings = DialogsSettings & { stage?: Stage };

const historyLength = 1000;

/** The flow of paged dialogs and lists of choices. Any number may be open; the active one gets the presses. */
export class Dialogs extends Store {
  static readonly type: unique symbol = Symbol('Dialogs');

  /** Texts by name, put in wherever the name stands between two `replacerKey`s. */
  replacements: DialogReplacements;
  replacerKey: string;
  /** Settings by the name of their dialog. */
  schemas: Record<string, DialogSchema>;

  #items: NonNullable<DialogsSettings['itemsHolder']>;
  #stage: Stage | undefined;
  #menus = new Map<string, Menu>();
  #active: Menu | undefined;
  #history: DialogHistoryEntry[] = [];
  /** For each menu made by `open`, what settles its promise. */
  #endings = new Map<Menu, (following?: Promise<unknown>) => void>();

  constructor(settings: DialogsSettings = {}) {
    super();
    const { itemsHolder, replacements = {}, replacerKey = '%%%%%%%', schemas = {} } = settings;
    const { stage } = settings as StagedSettings;
    const memory = new Map<string, unknown>();
    this.#items = itemsHolder ?? { getItem: (key) => memory.get(key), setItem: (key, value) => memory.set(key, value) };
    this.#stage = stage;
    this.replacements = replacements;
    this.replacerKey = replacerKey;
    this.schemas = schemas;
  }

  /** The name of the dialog that gets the presses. */
  get active(): string | undefined {
    observe(this);
    return this.#active?.name;
  }

  /** The latest paragraphs and choices, oldest first. */
  get history(): DialogHistoryEntry[] {
    observe(this.#history);
    return [...this.#history];
  }

  /** Runs a dialog and those that its choices lead to. Resolves with the last value chosen, if there was one. */
  async open(name: string, content: DialogContent = {}): Promise<unknown> {
    const { text, choices } = content;
    const slip = spellingProblem('field', Object.keys(content), ['text', 'choices']);
    if (slip) console.error(`[cabinet] Dialog "${name}": ${slip}`);
    const bare = text === undefined && !choices;
    // An `x-init` runs before the dialogs further down the page have been read.
    if (bare && !this.#stage?.scripts.has(name)) await Promise.resolve();
    const script = this.#stage?.scripts.get(name);
    if (bare && !script) {
      const unknown = unknownName('dialog', name, this.#stage?.scripts.keys() ?? []);
      return console.error(`[cabinet] ${unknown} Add or mend its x-dialog, or pass { text }.`);
    }
    const next = script && text === undefined ? script.next : parseDialog(text ?? [], this);
    const listed = choices && parseChoices(choices, this);
    const previous = this.#active;
    const menu = this.#create(name, { deleteOnFinish: true, ...this.#schemaOf(name) });
    menu.listed = listed;
    menu.script = script;
    const ended = new Promise((resolve) => this.#endings.set(menu, resolve));
    if (previous && this.#endings.has(previous) && previous.name !== menu.schema.backMenu) this.#delete(previous);
    this.#activate(menu);
    menu.view?.emit('open');

    // The statement that opens a dialog often changes what its markup shows. Alpine applies that in a microtask.
    if (script) await Promise.resolve();
    if (menu.phase !== 'closed') menu.say(next);
    const later = await ended;
    return later === undefined ? menu.chosen?.value : later;
  }

  /** Closes the active dialog. */
  close(): void {
    this.#delete(this.#active);
  }

  /** Opens an empty box, in place of any of that name. */
  createMenu(name: string, schema?: DialogSchema): void {
    this.#create(name, { ...this.#schemaOf(name), ...schema }).view?.emit('open');
  }

  addMenuDialog(name: string, dialog: DialogText, onCompletion?: () => unknown): void {
    this.#existing(name).say(parseDialog(dialog, this), onCompletion);
  }

  /** Offers choices, once any text has been read. */
  addMenuList(name: string, { options, selectedIndex = 0 }: DialogList): void {
    const menu = this.#existing(name);
    const [column, row = 0] = typeof selectedIndex === 'number' ? [selectedIndex] : selectedIndex;
    menu.list(
      parseChoices(typeof options === 'function' ? options() : options, this),
      this.#savedIndex(menu) ?? row * (menu.schema.columns || 1) + column,
    );
  }

  setActiveMenu(name: string): void {
    this.#activate(this.#existing(name));
  }

  getActiveMenuName(): string | undefined {
    return this.active;
  }

  deleteMenu(name: string): void {
    this.#delete(this.#menus.get(name));
  }

  deleteAllMenus(): void {
    for (const menu of Array.from(this.#menus.values())) this.#delete(menu);
  }

  /** Completes the page, or else turns it, or else takes the selected choice. */
  registerA(): void {
    if (!this.#active?.schema.ignoreA) this.#active?.pressA();
  }

  /** Leaves the active menu, for its `backMenu` if it has one. */
  registerB(): void {
    const menu = this.#active;
    if (!menu || menu.schema.ignoreB) return;
    const { backMenu = '', keepOnBack } = menu.schema;
    const back = this.#menus.get(backMenu);
    if (keepOnBack) this.#activate(back);
    else this.#delete(menu, !back && this.#stage?.scripts.has(backMenu) ? backMenu : undefined);
  }

  registerUp(): void {
    this.#active?.move(0, -1);
  }

  registerDown(): void {
    this.#active?.move(0, 1);
  }

  registerLeft(): void {
    this.#active?.move(-1, 0);
  }

  registerRight(): void {
    this.#active?.move(1, 0);
  }

  #create(name: string, schema: DialogSchema): Menu {
    this.deleteMenu(name);
    const menu: Menu = new Menu(name, schema, {
      isActive: () => this.#active === menu,
      end: (next) => this.#delete(menu, next),
      selected: (index) => schema.saveIndex && this.#items.setItem(`dialogIndex_${name}`, index),
      record: (entry) => {
        if (this.#history.push(entry) > historyLength) this.#history.shift();
        announce(this.#history);
      },
    });
    menu.selected = this.#savedIndex(menu) ?? 0;
    this.#menus.set(name, menu);
    menu.view = this.#stage?.draw(menu);
    return menu;
  }

  #delete(menu: Menu | undefined, next?: string): void {
    if (!menu || menu.phase === 'closed') return;
    const settle = this.#endings.get(menu);
    this.#endings.delete(menu);
    this.#menus.delete(menu.name);
    if (this.#active === menu) this.#activate(this.#menus.get(menu.schema.backMenu ?? ''));
    menu.close();
    for (const name of menu.schema.killOnB ?? []) this.deleteMenu(name);
    const following = next ? this.open(next) : undefined;
    settle?.(following);
  }

  #activate(menu: Menu | undefined): void {
    if (menu?.phase === 'closed') return;
    const previous = this.#active;
    this.#active = menu;
    previous?.view?.update();
    menu?.view?.update();
    announce(this);
  }

  #existing(name: string): Menu {
    const menu = this.#menus.get(name);
    if (!menu) throw new Error(`${unknownName('menu', name, this.#menus.keys())} Call createMenu first.`);
    return menu;
  }

  #schemaOf(name: string): DialogSchema {
    return { ...this.schemas[name], ...this.#stage?.scripts.get(name)?.schema() };
  }

  #savedIndex({ name, schema }: Menu): number | undefined {
    const saved = schema.saveIndex && this.#items.getItem(`dialogIndex_${name}`);
    return typeof saved === 'number' ? saved : undefined;
  }
}
