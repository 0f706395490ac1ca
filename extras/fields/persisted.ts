import type { ItemListener, ItemSettings } from '../../stores/api.js';
import { Store } from '../../stores/signals.js';
import { pack } from '../../stores/values/codec.js';
import { declare, items } from '../bridge.js';

export interface PersistedOptions<Value = unknown> extends ItemSettings<Value> {
  /** Each makes the next key from the one before. */
  keygens?: ((key: string) => string)[];
}

/** One of the page's items, as an object. */
export function persisted<Value = unknown>(key: string, options: PersistedOptions<Value> = {}): Persisted<Value> {
  const { keygens = [], ...settings } = options;
  const finalKey = keygens.reduce((result, keygen) => keygen(result), key);
  if (typeof finalKey !== 'string' || !finalKey) throw new TypeError('A saved value needs a key, which is some text.');
  // Without settings of its own, it must not undo a declaration made elsewhere.
  if (Object.values(settings).some((value) => value !== undefined)) declare(finalKey, settings as ItemSettings);
  return new Persisted(finalKey);
}

export class Persisted<Value> extends Store {
  #key: string;

  constructor(key: string) {
    super();
    this.#key = key;
  }

  /** Reactive, and saved at any depth. */
  get value(): Value {
    return items().getItem(this.#key) as Value;
  }

  set value(value: Value) {
    items().setItem(this.#key, value);
  }

  /** Returns the function that stops watching. */
  watch(listener: ItemListener<Value>): () => void {
    return items().on(this.#key, listener as ItemListener);
  }

  /** Reads storage again. */
  async load(): Promise<Value> {
    // A store loads only the items that it has been asked for.
    items().getItem(this.#key);
    await items().rehydrate();
    return this.value;
  }

  /** Writes now, whatever `autoSave` and `saveDelay` say. */
  async save(): Promise<void> {
    if (items().hasKey(this.#key)) items().saveItem(this.#key);
    await items().ready;
  }

  /** Back to the default. */
  clear(): void {
    items().removeItem(this.#key);
  }

  override valueOf(): Value & {} {
    return this.value as Value & {};
  }

  override toString(): string {
    const { value } = this;
    return typeof value === 'object' ? pack({ value }) : String(value ?? '');
  }
}
