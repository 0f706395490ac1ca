import type { StoredText } from '../drivers/driver.js';
import { backgroundTimer } from '../drivers/page.js';
import { guard } from '../guard.js';
import { announce, observe } from '../signals.js';
import { createChange, type Change, type Edit, type Step } from './change.js';
import { same } from './codec.js';
import type { Entry } from './entry.js';
import { CabinetError } from './errors.js';
import type { Reading } from './format.js';
import { overwrite } from './merge.js';
import { Reconciler } from './reconciler.js';
import { applyType, constrain, defaultOf, runCallbacks } from './rules.js';
import type { ItemSettings } from './settings.js';
import { withSuggestion } from './suggestion.js';
import { Tracker } from './tracking.js';
import { copy, isRecord } from './values.js';

export interface ItemChange<Value = unknown> {
  key: string;
  value: Value;
  oldValue: Value | undefined;
  /** The name of the item's driver. */
  driver: string;
  /** Whether the value came from storage: from another tab, or from a load that ended late. */
  external: boolean;
  /** Present when nobody chose the value: a declaration or a control has given the item another default. */
  isDefault?: true;
}

export type ItemListener<Value = unknown> = (change: ItemChange<Value>) => void;

/** What an item needs from its store. */
export interface ItemOwner {
  report(error: CabinetError): void;
  readonly queue: { add(item: Item): void };
  announceKeys(): void;
  /** What the page's controls say of their items, by key. */
  readonly suggestions: Map<string, ItemSettings>;
}

// With saving switched off, steps would pile up for ever.
const maximumSteps = 100_000;

/** One item's value in memory, and what of it has yet to be saved. */
export class Item {
  readonly key: string;
  readonly reconciler: Reconciler;
  /** Counts this store's writes and removals, also those that changed nothing, and is announced at each. */
  readonly writes = { count: 0 };
  /** By the function that the user passed, so that `off` also finds one added with `once`. */
  listeners = new Map<unknown, ItemListener>();
  entry!: Entry;
  /** As declared, without the store's `defaults`; `undefined` if it is not declared. */
  ownSettings?: ItemSettings;
  /** Whether this store has changed it. */
  isTouched = false;
  isLoaded = false;
  /** The unsaved changes. */
  edit?: Edit;

  #owner: ItemOwner;
  /** The settings without what controls suggest. */
  #stated: ItemSettings = {};
  #state: Reading = {};
  /** The stored text that the value started from; `undefined` until there is one. */
  #base?: StoredText;
  /** The driver refused the last write, so there is no use in repeating it unasked. */
  #isStalled = false;
  /** Of the waiting writes that were refused, the first: its base is the last text that was really stored. */
  #refused?: Change;
  #tracker?: Tracker;
  #expiry?: ReturnType<typeof setTimeout>;

  constructor(owner: ItemOwner, key: string) {
    this.#owner = owner;
    this.key = key;
    this.reconciler = new Reconciler(key, (error) => owner.report(error));
  }

  get settings(): ItemSettings {
    return this.reconciler.settings;
  }

  get state(): Reading {
    if (this.#state.expires && this.#state.expires <= Date.now()) this.#take({ value: defaultOf(this.settings) });
    return this.#state;
  }

  get(): unknown {
    observe(this);
    const { value } = this.state;
    return typeof value === 'object' ? this.#track().wrap(value, [], this.key) : value;
  }

  touch(): void {
    this.entry.connection.adapter.touch?.(this.entry.key, this.settings.weight);
  }

  /** Returns the refusal, if the value is refused. `step` is how the value was made from the one before. */
  set(given: unknown, step?: Step): CabinetError | undefined {
    if (given === undefined) {
      this.remove();
      return undefined;
    }
    const oldValue = this.state.value;
    let value: unknown;
    try {
      const isPlain = typeof given === 'number' || typeof given === 'string' || typeof given === 'boolean';
      value = constrain(this.settings, isPlain ? given : this.#track().adopt(given, [this.key]));
    } catch (cause) {
      return new CabinetError('invalid', this.key, cause);
    }

    // Even an unchanged value is a choice to save. A write that would change nothing is dropped at the driver.
    this.#state.value = value;
    const edit = this.#noteEdit(step);
    if (edit.steps) edit.amount! += typeof given === 'number' ? given - Number(oldValue ?? 0) : NaN;
    edit.replaces ||= !step && !this.isLoaded;
    this.#owner.queue.add(this);
    if (!Object.is(value, oldValue)) announce(this);
    this.tell(oldValue);
    runCallbacks(this.settings, this.key, given, value);
    return undefined;
  }

  update(step: Step): CabinetError | undefined {
    return this.set(step(copy(this.state.value)), step);
  }

  remove(): void {
    this.replace({ value: defaultOf(this.settings) });
  }

  /** Takes this value whatever is stored, and saves now. */
  replace(reading: Reading): void {
    const oldValue = this.#state.value;
    this.isTouched = true;
    this.#noteWrite();
    this.edit = { replaces: true };
    this.#setState(reading);
    this.save();
    announce(this);
    this.tell(oldValue);
  }

  /** Applies other settings, or moves to another entry. `forget` drops what was not saved. */
  attach(stated: ItemSettings, entry: Entry, forget = false): void {
    if (stated !== this.settings) this.#stated = stated;
    const settings = withSuggestion(this.#stated, this.ownSettings, this.#owner.suggestions.get(this.key));
    // Reading a migrated value again before it is saved would migrate it again.
    const isMigrating = this.edit && this.#state.isMigrated && entry === this.entry;
    this.isLoaded = !!isMigrating && settings.version === this.settings.version;
    if (this.entry) this.entry.owner = undefined;
    this.entry = entry;
    this.reconciler.settings = settings;
    if (forget) this.edit = this.#base = this.#refused = undefined;
    if (forget) this.#noteWrite();
    if (forget || !(this.#state.isSet || this.edit)) this.#take({ value: defaultOf(settings) }, false, true);
    entry.owner = this;
    if (entry.text === undefined || entry.inherit) entry.read();
    else if (!entry.isRunning) this.receive(entry.latest!);
  }

  /** Hands the unsaved changes to the driver. */
  save(): void {
    const { edit, entry } = this;
    if (!edit) return;
    const base = this.#base ?? null;
    let text: StoredText;
    try {
      text = this.reconciler.write(this.state);
    } catch (cause) {
      return this.#owner.report((entry.error = new CabinetError('invalid', this.key, cause)));
    }
    this.edit = undefined;
    this.#base = text;
    this.#isStalled = false;
    this.touch();
    const change = createChange(entry.key, base, text, edit);
    entry.write({
      ...this.reconciler.toWrite(change, edit),
      undo: () => {
        if (this.entry !== entry) return;
        this.#base = (this.#refused ??= change).base;
        this.edit = this.edit ? { replaces: edit.replaces || this.edit.replaces } : edit;
        this.#isStalled = true;
      },
    });
  }

  /** Takes in what the driver holds, and lays the unsaved changes over it. */
  receive(text: StoredText): void {
    const { edit, reconciler } = this;
    const base = this.#base ?? null;
    const isFirst = !this.isLoaded;
    this.#refused = undefined;
    if (isFirst || text !== base) {
      const saved = reconciler.read(text);
      this.#base = text;
      this.isLoaded = true;
      if (edit) this.#take(reconciler.combine(edit, base, this.#state, saved), true);
      // Text that turns unreadable while the page is open does not cost the value in memory.
      else if (isFirst || saved.isSet || !saved.error) this.#take(saved, true);
      // With no steps to replay, a migration yields to one that another tab saved first.
      if (isFirst && saved.isMigrated) this.edit ??= { steps: [], amount: 0 };
    }
    if (this.edit && !this.#isStalled) this.#owner.queue.add(this);
  }

  /** Puts back the fields that another tab changed in `text`, which this page overwrote unseen. */
  repair(text: StoredText, earlier: StoredText[]): void {
    const repaired = this.reconciler.repair(this.#state, text, earlier);
    if (!repaired) return;
    this.#take(repaired, true);
    this.#noteEdit();
    this.save();
  }

  /** Calls the listeners, if the value is now another. */
  tell(oldValue: unknown, external = false, isDefault = false): void {
    if (!this.listeners.size || same(this.#state.value, oldValue)) return;
    const driver = this.entry.connection.name;
    const change: ItemChange = { key: this.key, value: this.get(), oldValue, driver, external };
    if (isDefault) change.isDefault = true;
    for (const listener of [...this.listeners.values()]) guard(`A listener of "${this.key}"`, () => listener(change));
  }

  #track(): Tracker {
    return (this.#tracker ??= new Tracker((prepare) => {
      const { value } = this.#state;
      const { validate, each, type } = this.settings;
      // A copy costs as much as the whole value, so it is made only for those who need it. An object stays an object.
      const oldValue = (validate && validate !== isRecord) || each || this.listeners.size ? copy(value) : undefined;
      try {
        prepare()();
        if (validate || each || type) constrain(this.settings, value);
      } catch (cause) {
        if (oldValue) this.#state.value = overwrite(value, oldValue);
        return this.#owner.report(new CabinetError('invalid', this.key, cause));
      }
      this.#noteEdit();
      this.#owner.queue.add(this);
      this.tell(oldValue);
    }));
  }

  #noteWrite(): void {
    this.writes.count++;
    announce(this.writes);
  }

  #noteEdit(step?: Step): Edit {
    const edit = (this.edit ??= step ? { steps: [], amount: 0 } : {});
    if (edit.steps && !(step && edit.steps.push(step) < maximumSteps)) edit.steps = edit.amount = undefined;
    this.isTouched = true;
    this.#noteWrite();
    this.#isStalled = false;
    const { ttl } = this.settings;
    if (ttl || !this.#state.isSet) {
      this.#setState({
        ...this.#state,
        isSet: true,
        error: undefined,
        expires: ttl && ttl < Infinity ? Date.now() + ttl * 1000 : undefined,
      });
    }
    return edit;
  }

  #take(reading: Reading, external?: boolean, isDefault?: boolean): void {
    const current = this.#state.value;
    const isSame = same(current, reading.value);
    const oldValue = this.listeners.size ? copy(current) : undefined;
    // Objects are patched only once they have been handed out, and then so that references to them stay live.
    const value = this.#tracker ? overwrite(current, reading.value) : reading.value;
    if (this.settings.type) applyType(this.settings.type, value);
    this.#setState({ ...reading, value });
    if (isSame) return;
    announce(this);
    this.tell(oldValue, external, isDefault);
  }

  #setState(state: Reading): void {
    const wasSet = this.#state.isSet;
    this.#state = state;
    if (wasSet !== state.isSet) this.#owner.announceKeys();
    clearTimeout(this.#expiry);
    if (state.expires) this.#expiry = backgroundTimer(() => this.#setState(this.state), state.expires - Date.now());
  }
}
