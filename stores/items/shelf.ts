import { andThen, type Driver, type StoredText } from '../drivers/driver.js';
import { createStorage } from '../drivers/memory.js';
import { onAway } from '../drivers/page.js';
import { local } from '../drivers/web-storage.js';
import { guard } from '../guard.js';
import { announce, observe } from '../signals.js';
import type { Change } from './change.js';
import { Connection } from './connection.js';
import type { Entry, Write } from './entry.js';
import type { CabinetError } from './errors.js';
import { Item } from './item.js';
import { checkSettings, type ItemSettings, type ItemsSettings } from './settings.js';
import { undeclared } from './suggestion.js';
import { WriteQueue } from './write-queue.js';

/** What stands behind one `Items`: its items, each on the driver that its settings ask for. */
export class Shelf {
  readonly items = new Map<string, Item>();
  readonly connections = new Map<Driver, Connection>();
  /** Settings that apply again after an item is removed. */
  readonly lasting = new Map<string, ItemSettings>();
  readonly suggestions = new Map<string, ItemSettings>();
  readonly queue: WriteQueue = new WriteQueue(this);
  autoSave: boolean;
  saveDelay: number;
  prefix: string;
  defaults?: ItemSettings;
  driver: Driver;
  onPersistError?: (error: CabinetError) => void;
  /** Apart from `announceKeys`, or an effect that asks for keys and writes would be woken by its own write. */
  onProgress = (): void => {};
  /** Hears that an item is being removed which was not declared, and so may be stored anywhere. */
  onRemoveUndeclared?: (item: Item) => void;
  /** Chooses an item's driver. The page's store extends this with names and kiosk mode. */
  driverFor = ({ persist, storage = this.driver }: ItemSettings): Driver =>
    persist === false ? this.#memory : asDriver(storage);

  #memory = createStorage();
  #switching: unknown;
  #otherWork: unknown;
  /** The driver that is being left, while it has yet to list its keys. */
  #leaving?: Connection;
  #clearingPrefix?: string;
  #isReporting = false;
  #logged = new Set<string>();

  constructor(settings: ItemsSettings) {
    this.autoSave = settings.autoSave ?? false;
    this.saveDelay = settings.saveDelay ?? 0;
    this.prefix = settings.prefix ?? '';
    this.defaults = settings.defaults;
    this.driver = asDriver(settings.storage ?? local());
    this.onPersistError = settings.onPersistError;
    // A page that was frozen, or kept for Back, has missed its notices.
    onAway((isAway) => isAway || this.refresh());
  }

  connect(driver: Driver = this.driverFor({})): Connection {
    let connection = this.connections.get(driver);
    if (!connection) {
      this.connections.set(driver, (connection = new Connection(this, driver)));
      connection.start();
    }
    return connection;
  }

  item(key: string): Item {
    // Markup passes ids that are numbers.
    if (typeof key !== 'string') key = String(key);
    return this.items.get(key) ?? this.declare(key, this.lasting.get(key));
  }

  /** Every item that is declared, in memory or, given a prefix to tell ours by, in storage. */
  all(): Item[] {
    observe(this);
    for (const key of this.lasting.keys()) this.item(key);
    if (this.prefix)
      for (const key of (this.#leaving ?? this.connect()).keys()) this.item(key.slice(this.prefix.length));
    return [...this.items.values()].filter((item) => this.owns(item));
  }

  owns(item: Item): boolean {
    observe(this);
    return !!this.prefix || !!item.ownSettings || item.isTouched;
  }

  declare(name: string, own?: ItemSettings): Item {
    const key = String(name);
    const settings = { ...this.defaults, ...own };
    checkSettings(key, settings);
    // Connecting can recover writes to this very item, so it comes before the item is looked up.
    this.connect(this.driverFor(settings));
    const known = this.items.get(key);
    // A change made to saved data before its version was declared has yet to be migrated.
    if (this.autoSave && known?.entry.text && known.settings.version !== settings.version) known.save();
    const item = known ?? new Item(this, key);
    this.items.set(key, item);
    item.ownSettings = own;
    this.place(item, settings);
    if (!known && this.#clearingPrefix === this.prefix) item.remove();
    if (own || known) this.announceKeys();
    return item;
  }

  /** Puts an item on the driver that its settings now ask for. What that driver lacks is carried over. */
  place(item: Item, settings: ItemSettings = item.settings, forget = false): void {
    const previous: Entry | undefined = item.entry ?? this.#leaving?.entry(this.prefix + item.key);
    if (!item.entry) previous?.read();
    const connection = this.connect(this.driverFor(settings));
    const entry = connection.entry(this.prefix + item.key);
    const { from } = settings;

    if (previous && previous !== entry && !forget && (previous.latest || previous.isRunning)) {
      entry.inherit = () => andThen(previous.settled(), () => previous.latest ?? null);
    } else if (from && !entry.latest) {
      entry.inherit = () =>
        andThen(connection.denial ? null : connection.adapter.read(from), (text) => text ?? readLocal(from));
    }
    if (previous && previous !== entry && entry.text !== undefined) entry.read();
    item.attach(settings, entry, forget);
  }

  /** Makes a change that moves items to another driver, such as setting `driver`, and carries them over. */
  move(change: () => void): void {
    const previous = this.connect();
    this.all();
    if (this.autoSave) this.queue.saveAll();
    change();
    this.connect();
    for (const item of [...this.items.values()]) this.place(item);
    // Keys that the old driver has yet to list follow later.
    this.#leaving ??= previous.listing && previous;
    this.#switching = previous.listing?.then(() => {
      this.#leaving = previous;
      this.all();
      this.#leaving = undefined;
    });
  }

  remove(key: string): Item {
    const item = this.item(key);
    if (!item.ownSettings || item.ownSettings === undeclared) this.onRemoveUndeclared?.(item);
    return this.#reset(item);
  }

  #reset(item: Item): Item {
    item.remove();
    const lasting = this.lasting.get(item.key);
    // Where and how the item is stored stays, or the next load would misread what is set after this.
    const { storage, persist, from, version, migrate, middlewares } = item.settings;
    this.place(item, { ...this.defaults, storage, persist, from, version, migrate, middlewares, ...lasting });
    item.ownSettings = lasting;
    this.announceKeys();
    return item;
  }

  clear(): void {
    for (const item of this.all()) this.#reset(item);
    // Keys that an async driver has yet to list are removed as they turn up.
    const { listing } = this.connect();
    this.#clearingPrefix = listing && this.prefix;
    void listing?.then(() => {
      this.all();
      this.#clearingPrefix = undefined;
    });
  }

  refresh(): void {
    for (const connection of this.connections.values()) connection.refresh();
  }

  async flush(): Promise<void> {
    this.queue.saveAll();
    for (const entry of this.entries()) entry.run();
    await this.settled();
    await this.#otherWork;
  }

  waitAtFlush(work: Promise<void>): void {
    this.#otherWork = Promise.all([this.#otherWork, work]).then(() => {});
  }

  async settled(): Promise<void> {
    this.connect();
    await this.#switching;
    await Promise.all([...this.connections.values()].map(async (connection) => connection.settled()));
  }

  entries(): Entry[] {
    return [...this.connections.values()].flatMap(({ entries }) => [...entries.values()]);
  }

  report(error: CabinetError): void {
    const kind = `${error.code} ${error.key}`;
    if (!this.#logged.has(kind)) console.error(`[cabinet] ${error.code}: ${error.message}`);
    this.#logged.add(kind);
    // A handler's own write may fail too.
    if (this.#isReporting) return;
    this.#isReporting = true;
    guard('onPersistError', () => this.onPersistError?.(error));
    this.#isReporting = false;
  }

  announceKeys(): void {
    announce(this);
    this.onProgress();
  }

  recover(change: Change): Write {
    return this.item(change.key.slice(this.prefix.length)).reconciler.toWrite(change);
  }
}

export function asDriver(driver: Driver | string): Driver {
  if (typeof (driver as Driver | null)?.getItem === 'function' && typeof (driver as Driver).setItem === 'function') {
    return driver as Driver;
  }
  throw new TypeError('A driver is an object with getItem and setItem, such as cookie(). Names work in the page only.');
}

// $persist saves here, whichever driver the items use.
export function readLocal(key: string): StoredText {
  try {
    return local().getItem(key) as StoredText;
  } catch {
    return null;
  }
}
