import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Items } from '../index.js';

afterEach(() => vi.unstubAllGlobals());

/** One tab's view of one key, kept as Chromium does: others' writes are ignored while its own are under way. */
class TabStorage {
  outbox = [];
  inbox = [];
  events = [];
  unconfirmed = 0;
  constructor(text) {
    this.text = text;
  }
  getItem = () => this.text;
  setItem(key, text) {
    this.outbox.push((this.text = text));
    this.unconfirmed++;
  }
}

/** Lets each tab make its change, with every message delivered in the order that `choices` gives. */
function race(start, changes, choices) {
  let stored = JSON.stringify(start);
  vi.stubGlobal('Storage', TabStorage);
  const tabs = changes.map((change) => {
    const tab = Object.assign(new TabStorage(stored), { change });
    vi.stubGlobal('addEventListener', (type, listener) => type === 'storage' && (tab.listener = listener));
    tab.items = new Items({ autoSave: true, storage: tab, values: { o: {} } });
    return tab;
  });

  const write = (tab) => {
    tab.change(tab.items.getItem('o'));
    tab.change = undefined;
  };
  const commit = (tab) => {
    const [oldValue, newValue] = [stored, (stored = tab.outbox.shift())];
    for (const other of tabs)
      if (other === tab || oldValue !== newValue) other.inbox.push({ from: tab, oldValue, newValue });
  };
  const hear = (tab) => {
    const message = tab.inbox.shift();
    if (message.from === tab) return tab.unconfirmed--;
    if (!tab.unconfirmed) tab.text = message.newValue;
    return tab.events.push({ ...message, key: 'o', storageArea: tab });
  };
  const dispatch = (tab) => tab.listener(tab.events.shift());

  for (let turn = 0; turn < 5000; turn++) {
    const possible = tabs.flatMap((tab) =>
      [tab.change && write, tab.outbox.length && commit, tab.inbox.length && hear, tab.events.length && dispatch]
        .filter(Boolean)
        .map((step) => () => step(tab)),
    );
    if (!possible.length) return [JSON.parse(stored), ...tabs.map(({ items }) => items.exportItems().o)];
    possible[choices[turn % choices.length] % possible.length]();
  }
  throw new Error('The tabs never came to rest.');
}

test.each([2, 3, 4])(
  '%i tabs that change different fields keep them all, in any order of delivery',
  (count) => {
    const names = ['a', 'b', 'c', 'd'].slice(0, count);
    const each = (value) => Object.fromEntries(names.map((name) => [name, value]));
    const choices = fc.noBias(fc.array(fc.nat(999), { minLength: 199, maxLength: 199 }));
    fc.assert(
      fc.property(fc.noShrink(choices), fc.constantFrom({}, each(0)), (order, start) => {
        const outcomes = race(
          start,
          names.map((name) => (value) => (value[name] = 1)),
          order,
        );
        expect(outcomes).toEqual(Array(count + 1).fill(each(1)));
      }),
      { seed: 20_261_220, numRuns: 500 },
    );
  },
  120_000,
);
