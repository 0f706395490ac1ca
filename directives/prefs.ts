import { checkModifiers, effect, plainName, type Directive } from './directive.js';
import { asText } from './item/text.js';
import { mirrorPreference, preferenceKeys } from './prefs-mirror.js';

/** `x-prefs`: mirrors items to the root element, and puts them back if a navigation library takes them off. */
export const prefs: Directive = (_el, parts, life, host) => {
  checkModifiers(parts);
  const keys = preferenceKeys(plainName(parts, 'theme fontSize'));

  // An item that never had a value leaves what the server rendered alone.
  const mirrored = new Set<string>();
  const mirror = (): void => {
    for (const key of keys) {
      const value = host.items.getItem(key);
      if (value != null) mirrored.add(key);
      if (mirrored.has(key)) mirrorPreference(key, value == null ? null : asText(value));
    }
    changes.takeRecords();
  };
  const changes = new MutationObserver(mirror);
  changes.observe(document.documentElement, { attributes: true });
  life.onStop(() => changes.disconnect());
  effect(host.Alpine, life, mirror);
};
