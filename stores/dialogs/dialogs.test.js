import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Dialogs } from './dialogs.js';
import { parseDialog } from './parse.js';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const texts = (dialogs) => dialogs.history.map(({ text }) => text);

function withMenu(schema, settings) {
  const dialogs = new Dialogs(settings);
  dialogs.createMenu('box', schema);
  dialogs.setActiveMenu('box');
  return dialogs;
}

/** Lists the options in the menu `box`, and returns the array that collects those chosen. */
function offer(dialogs, options, selectedIndex) {
  const chosen = [];
  dialogs.addMenuList('box', {
    options: options.map((text) => ({ text, disabled: text === '-', callback: () => chosen.push(text) })),
    selectedIndex,
  });
  return chosen;
}

function press(dialogs, buttons) {
  for (const button of buttons.split(' ')) dialogs[`register${button}`]();
}

describe('text', () => {
  test('each entry waits for a press, and onCompletion runs once after the last', () => {
    const dialogs = withMenu();
    const done = vi.fn();
    dialogs.addMenuDialog('box', ['One', ['Two', ['and', 3]]], done);
    expect(texts(dialogs)).toEqual(['One']);
    press(dialogs, 'A');
    expect(texts(dialogs)).toEqual(['One', 'Two and 3']);
    expect(done).not.toHaveBeenCalled();
    press(dialogs, 'A A A');
    expect(done).toHaveBeenCalledOnce();
    expect(dialogs.active).toBe('box');
  });

  test('onCompletion may open a menu of the name that deleteOnFinish just removed', () => {
    const dialogs = withMenu({ deleteOnFinish: true });
    dialogs.addMenuDialog('box', 'One', () => {
      expect(dialogs.getActiveMenuName()).toBeUndefined();
      dialogs.createMenu('box');
      dialogs.addMenuDialog('box', ['Two', 'Three']);
      dialogs.setActiveMenu('box');
    });
    press(dialogs, 'A');
    expect([dialogs.active, texts(dialogs)]).toEqual(['box', ['One', 'Two']]);
  });

  test('an empty dialog completes at once', () => {
    const done = vi.fn();
    withMenu().addMenuDialog('box', [], done);
    expect(done).toHaveBeenCalledOnce();
  });

  test('finishAutomatically needs no press after the last entry only', () => {
    const dialogs = withMenu({ finishAutomatically: true });
    const done = vi.fn();
    dialogs.addMenuDialog('box', ['One', 'Two'], done);
    expect(done).not.toHaveBeenCalled();
    press(dialogs, 'A');
    expect(done).toHaveBeenCalledOnce();
  });

  test('finishAutomaticSpeed waits that many sixtieths of a second', () => {
    vi.useFakeTimers();
    const done = vi.fn();
    withMenu({ finishAutomatically: true, finishAutomaticSpeed: 30 }).addMenuDialog('box', 'One', done);
    vi.advanceTimersByTime(499);
    expect(done).not.toHaveBeenCalled();
    vi.advanceTimersByTime(1);
    expect(done).toHaveBeenCalledOnce();
  });

  test.each([
    ['A', 1],
    ['B', 0],
  ])('%s during that wait leaves no timer', (button, completions) => {
    vi.useFakeTimers();
    const dialogs = withMenu({ finishAutomatically: true, finishAutomaticSpeed: 30 });
    const done = vi.fn();
    dialogs.addMenuDialog('box', 'One', done);
    press(dialogs, button);
    expect([vi.getTimerCount(), done.mock.calls.length]).toEqual([0, completions]);
  });

  test('replacements are put in once, and an unknown name stays visible', () => {
    const dialogs = withMenu({}, { replacements: { NAME: '%%%%%%%COINS%%%%%%%', COINS: () => 7 } });
    dialogs.addMenuDialog('box', '%%%%%%%NAME%%%%%%% has %%%%%%%COINS%%%%%%% %%%%%%%toString%%%%%%% %%%%%%%');
    expect(texts(dialogs)).toEqual(['%%%%%%%COINS%%%%%%% has 7 %%%%%%%toString%%%%%%% %%%%%%%']);
  });

  test('a command between entries makes no page, and a speed lasts', () => {
    const speed = { command: 'speed', value: 5 };
    const pause = { command: 'pause', ms: 9 };
    const next = parseDialog([speed, pause, 'One', 'Two', 'Three'], new Dialogs());
    expect([next().parts, next(next()).parts]).toEqual([
      [speed, pause, 'One'],
      [speed, 'Two'],
    ]);
  });

  test('a long text is cut into paragraphs that add up to it', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme', minLength: 1 }), fc.nat(40_000), (unit, length) => {
        const text = unit.repeat(length / unit.length);
        const next = parseDialog(text, { replacements: {}, replacerKey: '\0\0' });
        let joined = '';
        for (let paragraph = next(); paragraph; paragraph = next(paragraph)) joined += paragraph.text;
        expect(joined === text).toBe(true);
      }),
    );
  });

  test('the history keeps the latest thousand entries, with their speakers', () => {
    const dialogs = withMenu({ speaker: 'Elder' });
    for (let line = 0; line < 1005; line++) dialogs.addMenuDialog('box', `${line}`);
    expect([dialogs.history.length, dialogs.history[0]]).toEqual([1000, { name: 'box', speaker: 'Elder', text: '5' }]);
  });
});

describe('lists', () => {
  test('arrows wrap around and skip what is disabled', () => {
    const dialogs = withMenu();
    const chosen = offer(dialogs, ['-', 'a', '-', 'b']);
    press(dialogs, 'A Down A Down A Up A Left A');
    expect(chosen).toEqual(['a', 'b', 'a', 'b', 'b']);
  });

  test('columns make a grid, whose last row may be short', () => {
    const dialogs = withMenu({ columns: 2 });
    const chosen = offer(dialogs, ['a', 'b', 'c', 'd', 'e'], [1, 1]);
    press(dialogs, 'A Down A Left Up A Right A');
    expect(chosen).toEqual(['d', 'b', 'e', 'e']);
  });

  test('a list waits for the text, and gives way to the text that answers it', () => {
    const dialogs = withMenu();
    dialogs.addMenuDialog('box', ['One', 'Two']);
    const chosen = offer(dialogs, ['a', 'b']);
    press(dialogs, 'Down A A');
    dialogs.addMenuDialog('box', 'Thanks');
    press(dialogs, 'A A');
    expect(chosen).toEqual(['a']);
  });

  test('saveIndex keeps the selection in the items, and ignores one that is out of range', () => {
    const saved = new Map();
    const itemsHolder = { getItem: (key) => saved.get(key), setItem: (key, value) => saved.set(key, value) };
    const visit = (options, buttons) => {
      const dialogs = withMenu({}, { itemsHolder, schemas: { box: { saveIndex: true } } });
      const chosen = offer(dialogs, options);
      press(dialogs, buttons);
      return chosen;
    };
    visit(['a', 'b', 'c'], 'Up');
    expect([visit(['a', 'b', 'c'], 'A'), visit(['a', 'b'], 'A')]).toEqual([['c'], ['a']]);
  });
});

describe('menus', () => {
  test('ignoreA and ignoreB ignore their buttons', () => {
    const dialogs = withMenu({ ignoreA: true, ignoreB: true });
    dialogs.addMenuDialog('box', ['One', 'Two']);
    press(dialogs, 'A B');
    expect([dialogs.active, texts(dialogs)]).toEqual(['box', ['One']]);
  });

  test('B deletes the menu and those in killOnB, and returns to backMenu', () => {
    const dialogs = withMenu({ backMenu: 'main', killOnB: ['side'] });
    dialogs.createMenu('main');
    dialogs.createMenu('side', { killOnB: ['box'] });
    press(dialogs, 'B');
    expect(dialogs.active).toBe('main');
    expect(() => dialogs.setActiveMenu('side')).toThrow('Unknown menu "side". Known: main. Call createMenu first.');
  });

  test('keepOnBack leaves the menu open', () => {
    const dialogs = withMenu({ backMenu: 'main', keepOnBack: true });
    dialogs.createMenu('main');
    press(dialogs, 'B');
    expect(dialogs.active).toBe('main');
    dialogs.setActiveMenu('box');
    expect(dialogs.active).toBe('box');
  });

  test('createMenu replaces a menu, whose onCompletion then never runs', () => {
    const dialogs = withMenu();
    const done = vi.fn();
    dialogs.addMenuDialog('box', 'One', done);
    dialogs.createMenu('box');
    dialogs.setActiveMenu('box');
    press(dialogs, 'A');
    expect(done).not.toHaveBeenCalled();
  });

  test('after deleteAllMenus, presses do nothing', () => {
    const dialogs = withMenu({ backMenu: 'main' });
    dialogs.createMenu('main', { backMenu: 'box' });
    dialogs.deleteAllMenus();
    press(dialogs, 'A B Up');
    expect(dialogs.active).toBeUndefined();
  });
});

describe('open', () => {
  test('resolves with the chosen value, and closes', async () => {
    const dialogs = new Dialogs();
    const answer = dialogs.open('ask', { text: 'How many?', choices: ['One', { text: 'None', value: 0 }] });
    press(dialogs, 'Down A');
    expect([await answer, dialogs.active]).toEqual([0, undefined]);
    expect(dialogs.history.at(-1)).toEqual({ name: 'ask', text: 'None', choice: true });
  });

  test.each([
    ['B', (dialogs) => dialogs.registerB()],
    ['close', (dialogs) => dialogs.close()],
    ['deleteAllMenus', (dialogs) => dialogs.deleteAllMenus()],
    ['another dialog', (dialogs) => void dialogs.open('other', { text: 'Hello' })],
  ])('resolves with undefined when dismissed by %s', async (_, dismiss) => {
    const dialogs = new Dialogs();
    const answer = dialogs.open('ask', { choices: ['Yes'] });
    dismiss(dialogs);
    expect(await answer).toBeUndefined();
  });
});

describe('mistakes', () => {
  test.each([
    ['x'.repeat(1_000_001), /at most a million/],
    [['x'.repeat(600_000), ['x'.repeat(600_000)]], /at most a million/],
    [[{ command: 'shake' }], /Unknown command "shake". Known: pause/],
    [null, /strings, arrays and commands, not null/],
  ])('a refused text leaves the open dialog alone (%#)', async (text, message) => {
    const dialogs = new Dialogs();
    void dialogs.open('first', { text: 'Hello' });
    expect(() => dialogs.addMenuDialog('first', text)).toThrow(message);
    await expect(dialogs.open('second', { text: [text] })).rejects.toThrow(message);
    expect(dialogs.active).toBe('first');
  });

  test('a callback that throws is logged with its dialog, and the flow goes on', () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    const dialogs = withMenu({ deleteOnFinish: true });
    dialogs.addMenuDialog('box', 'One', () => JSON.parse('{'));
    press(dialogs, 'A');
    expect(log.mock.calls).toEqual([['[cabinet] onCompletion of dialog "box" threw:', expect.any(SyntaxError)]]);
    expect(dialogs.active).toBeUndefined();
  });
});
