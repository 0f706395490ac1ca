import { expect, test } from '../support/fixtures.js';
import { run } from '../support/forms.js';

// Control kinds × declared defaults × random steps. SEED=7 tries other sequences.
const seed = Number(process.env.SEED ?? 1);
const stepCount = 25;

test.use({ timezoneId: 'Europe/Berlin' });

const bound = 'name="it" x-item="it"';
const input = (attributes) => (preset) => `<input ${attributes} ${bound} value="${preset}">`;
const boxes = (type) => (preset) =>
  ['1', '2', '3']
    .map((value) => `<input type="${type}" ${bound} value="${value}" ${value === preset ? 'checked' : ''}>`)
    .join('');
const select = (attributes, values) => (preset) =>
  `<select ${attributes} ${bound}>${values.map((value) => `<option ${value === preset ? 'selected' : ''}>${value}</option>`).join('')}</select>`;

const numbers = ['7', '25', '150', '-3', '2.5', '007', '1e'];
const session = `{ storage: 'session' }`;
const newYear = 'new Date(2026, 0, 1)';
const short = `{ valueDefault: 'a', validate: (text) => text.length < 4 }`;

/** Each has its markup, two presets to swap between, what to type, and declarations with the kind that they give. */
const controls = {
  text: [
    input(''),
    ['First', ''],
    [...numbers, '2,5', '1,000', 'a b ', 'x,y'],
    { '': 'string', null: 'string', 5: 'number', [short]: 'string', '[1]': 'list' },
  ],
  textarea: [
    (preset) => `<textarea ${bound}>${preset}</textarea>`,
    ['', 'Hi'],
    ['a\n', ' b', 'long text'],
    { '': 'string', [short]: 'string' },
  ],
  number: [
    input('type="number" step="any" min="5" max="99"'),
    ['', '30'],
    numbers,
    { '': 'number', 10: 'number', null: 'number', '{ maximum: 20 }': 'number' },
  ],
  date: [
    input('type="date"'),
    ['', '2020-01-02'],
    ['2026-03-29', '1999-12-31'],
    { '': 'string', null: 'string', [newYear]: 'date' },
  ],
  'datetime-local': [
    input('type="datetime-local"'),
    ['', ''],
    ['2026-03-29T02:30', '2026-10-25T00:10'],
    { [newYear]: 'date' },
  ],
  checkbox: [
    (preset) => `<input type="checkbox" ${bound} ${preset}>`,
    ['', 'checked'],
    [],
    { '': 'boolean', true: 'boolean' },
  ],
  checkboxes: [boxes('checkbox'), ['', '2'], [], { '': 'list', '[1]': 'list', [session]: 'list', null: 'list' }],
  radios: [boxes('radio'), ['', '2'], [], { '': 'string', 1: 'number', null: 'string' }],
  select: [
    select('', ['', '1', '2']),
    ['', '2'],
    [],
    { '': 'string', 1: 'number', null: 'string', [session]: 'string' },
  ],
  'multiple select': [select('multiple', ['1', '2', '3']), ['', '2'], [], { '': 'list', '[1]': 'list' }],
};

for (const [name, [markup, presets, texts, declarations]] of Object.entries(controls)) {
  for (const [declaration, kind] of Object.entries(declarations)) {
    test(`${name}, declared as ${declaration || 'nothing'}: the screen, the item and the form agree`, async ({
      page,
      open,
    }) => {
      const pick = picker(`${seed} ${name} ${declaration}`);
      const items = declaration && `x-items="{ it: ${declaration} }"`;
      await open(`<form ${items}><main>${markup(presets[0])}</main><button type="reset">Reset</button></form>`);
      const field = page.locator('[name=it]');
      const leave = () => page.evaluate(() => [1, 2].forEach(() => document.activeElement.blur()));

      const enterText = async (text) => {
        const before = await page.evaluate(look);
        await field.clear();
        if (name.startsWith('date')) await field.fill(text);
        else await page.keyboard.type(text);
        await leave();
        const after = await page.evaluate(look);
        // A number input hides text that is no number.
        if (!after.isBadInput) expect(after.screen).toEqual([text]);
        if (after.message) expect(after.value).toEqual(before.value);
      };
      const steps = {
        async enter() {
          if (texts.length) await enterText(pick(texts));
          else if (name === 'select') await field.selectOption({ index: pick([0, 1, 2]) });
          else if (name === 'multiple select') await field.selectOption(pick([['1'], ['2', '3'], []]));
          else await pick(await field.all()).click();
        },
        clear: () => (texts.length ? enterText('') : steps.enter()),
        reset: () => page.click('[type=reset]'),
        remove: () => run(page, `$items.removeItem('it')`),
        swap: () => run(page, `document.querySelector('main').innerHTML = ${JSON.stringify(markup(pick(presets)))}`),
        reload: () => page.reload(),
      };

      const history = [];
      while (history.length < stepCount) {
        const step = pick(['enter', 'enter', 'enter', ...Object.keys(steps)]);
        const before = await page.evaluate(look);
        history.push(step);
        await steps[step]();
        const { value, screen, sent, message, saved } = await page.evaluate(look);
        const trail = history.join(', ');
        expect(sent, trail).toEqual(screen);
        if (value != null) expect(kindOf(value), trail).toBe(kind);
        if (declaration === 'null') expect(value, trail).not.toBe('');
        if (!['enter', 'clear'].includes(step)) expect(message, trail).toBe('');
        if (['reset', 'remove'].includes(step)) expect(saved, trail).toBe(null);
        if (['swap', 'reload'].includes(step)) expect(saved, trail).toBe(before.saved);
        if (!message) expect(meaningOf(screen, value), trail).toEqual(await page.evaluate(partsOfItem, name));
      }
    });
  }
}

/** Runs in the page, once it has settled. */
async function look() {
  await Alpine.nextTick();
  await Cabinet.flush();
  const fields = [...document.querySelectorAll('[name=it]')];
  const shownBy = (el) => {
    if (el.selectedOptions) return [...el.selectedOptions].map(({ value }) => value);
    return /checkbox|radio/.test(el.type) && !el.checked ? [] : el.value;
  };
  return {
    value: Cabinet.items.exportItems().it,
    saved: localStorage.getItem('cabinet_it') ?? sessionStorage.getItem('cabinet_it'),
    screen: fields.flatMap(shownBy),
    sent: new FormData(document.forms[0]).getAll('it'),
    message: fields.map((el) => el.validationMessage).join(''),
    isBadInput: fields[0].validity.badInput,
  };
}

/** Runs in the page: the item as sorted texts. Swedish writes local dates as the controls do. */
function partsOfItem(control) {
  const { it } = Cabinet.items.exportItems();
  if (it instanceof Date)
    return [
      it
        .toLocaleString('sv')
        .replace(' ', 'T')
        .slice(0, control === 'date' ? 10 : 16),
    ];
  if (typeof it === 'boolean') return it ? ['on'] : [];
  return [it ?? []].flat().map(String).filter(Boolean).sort();
}

function meaningOf(screen, value) {
  const isList = Array.isArray(value);
  const texts = isList ? screen.flatMap((text) => text.split(',').map((part) => part.trim())) : screen;
  const isNumeric = typeof (isList ? value[0] : value) === 'number';
  return texts
    .filter(Boolean)
    .map((text) => (isNumeric ? String(+text.replace(',', '.')) : text))
    .sort();
}

function kindOf(value) {
  return Array.isArray(value) ? 'list' : value instanceof Date ? 'date' : typeof value;
}

/** Picks from a list, the same way for the same text. */
function picker(text) {
  let state = 1;
  const advance = (by) => (state = (state * 48271 + by) % 2147483647);
  for (const letter of text) advance(letter.codePointAt(0));
  return (list) => list[advance(0) % list.length];
}
