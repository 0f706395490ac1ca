import { decorateField, type FieldDecorator } from './decorate.js';
import { persisted, type PersistedOptions } from './persisted.js';

export interface PersistOptions extends PersistedOptions {
  /** Default: the field's name. */
  key?: string;
}

/** Saves a class field in the page's items. Its initial value is the default. */
export function persist(options: PersistOptions = {}): FieldDecorator {
  if (arguments.length > 1) throw new TypeError('Write @persist() with its brackets.');
  const { key, ...settings } = options;
  return decorateField({
    label: 'persist',
    takesInitial: true,
    createSlot: (_, name, initial) => persisted(key ?? name, { valueDefault: initial, ...settings }),
  });
}
