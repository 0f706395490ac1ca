// Runs in the page. An entrant sets up, untimed, and returns the work to time and a check of its outcome.

const range = (length) => Array.from({ length }, (_, index) => index);
const tasks = new MessageChannel();
const nextTask = () =>
  new Promise((resolve) => {
    tasks.port1.onmessage = resolve;
    tasks.port2.postMessage(0);
  });

export async function run(race, entrant, size) {
  // A real page has text and has used its storage, so the first font and the first read are nobody's cost.
  document.body.textContent = `Ready ${localStorage.length + sessionStorage.length}`;
  const { work, check } = await races[race][entrant](size);
  await new Promise((resolve) => setTimeout(resolve, 300));
  await new Promise(requestAnimationFrame);
  const start = performance.now();
  await work();
  const ms = performance.now() - start;
  if (!check()) throw new Error(`${entrant} did not do the work of "${race}".`);
  return ms;
}

/** Starts Alpine on this markup, and returns a function that runs code as a handler in it would. */
function mount(markup) {
  document.body.innerHTML = markup;
  Alpine.start();
  return (code) => {
    const evaluate = Alpine.evaluateLater(document.body.firstElementChild, code);
    return (scope) => evaluate(undefined, { scope });
  };
}

const stored = (key) => JSON.parse(localStorage.getItem(key));
/** The work starts in an animation frame, so the next task comes after that frame is laid out and painted. */
const rendered = nextTask;

/** Ours, and ours with every write at once. */
const batchedAndNot = (entrant) => ({
  cabinet: entrant,
  'cabinet, saveDelay: 0': (size) => Cabinet.configure({ saveDelay: 0 }) ?? entrant(size),
});

/** A loop this short would mostly time the compiler, so each entrant runs it beforehand, until its time is steady. */
async function counting(size, work, savedCount) {
  const warmUps = 4;
  for (const _ of range(warmUps)) await work();
  return { work, check: () => savedCount() === size * (warmUps + 1) };
}

function ourCount(size, code) {
  const loop = mount('<p x-items="{ n: 0 }" x-text="$items.n"></p>')(`let i = ${size}; ${code}`);
  return counting(
    size,
    () => loop() ?? Cabinet.flush(),
    () => stored('cabinet_n'),
  );
}

const count = {
  ...batchedAndNot((size) => ourCount(size, 'while (i--) $items.n++')),
  'cabinet, $items looked up once': (size) => ourCount(size, 'const items = $items; while (i--) items.n++'),
  $persist(size) {
    const loop = mount('<p x-data="{ n: $persist(0) }" x-text="n"></p>')(`let i = ${size}; while (i--) n++`);
    return counting(
      size,
      async () => loop(),
      () => stored('_x_n'),
    );
  },
  zustand(size) {
    const store = createStore(zustandPersist(() => ({ n: 0 }), { name: 'n' }));
    return counting(
      size,
      () => range(size).forEach(() => store.setState(({ n }) => ({ n: n + 1 }))),
      () => stored('n').state.n,
    );
  },
  nanostores(size) {
    const atom = persistentJSON('n', 0);
    atom.listen(() => {});
    return counting(
      size,
      () => range(size).forEach(() => atom.set(atom.get() + 1)),
      () => stored('n'),
    );
  },
  itemsholdr(size) {
    const items = new itemsholdr.ItemsHoldr({ autoSave: true, values: { n: { valueDefault: 0 } } });
    return counting(
      size,
      () => range(size).forEach(() => items.increase('n')),
      () => stored('n'),
    );
  },
};

/** Reads and writes a value that an element shows, from a script that holds the store. */
function scripted(size, markup, findStore, savedKey, finish) {
  mount(markup);
  const store = findStore();
  const work = async () => {
    for (let round = 0; round < size; round++) store.n = store.n + 1;
    await finish?.();
  };
  return counting(size, work, () => stored(savedKey));
}

const script = {
  cabinet: (size) =>
    scripted(size, '<p x-items="{ n: 0 }" x-text="$items.n"></p>', () => Cabinet.items, 'cabinet_n', Cabinet.flush),
  'cabinet, getItem and setItem'(size) {
    mount('<p x-items="{ n: 0 }" x-text="$items.n"></p>');
    const { items } = Cabinet;
    const work = () => {
      for (let round = 0; round < size; round++) items.setItem('n', items.getItem('n') + 1);
      return Cabinet.flush();
    };
    return counting(size, work, () => stored('cabinet_n'));
  },
  // What any `$items` must do: catch the read and the write, and tell Alpine of each.
  'floor, a proxy that saves nothing'(size) {
    const plain = Object.create(null);
    const marked = Alpine.reactive(plain);
    let held = 0;
    const get = () => {
      Reflect.has(marked, 'mark');
      return held;
    };
    const set = (_, key, value) => {
      held = value;
      plain.mark = true;
      return delete marked.mark;
    };
    window.bare = new Proxy({}, { get, set });
    const finish = () => void (localStorage.n = held);
    return scripted(size, '<p x-data x-text="bare.n"></p>', () => window.bare, 'n', finish);
  },
  '$persist store'(size) {
    Alpine.store('saved', { n: Alpine.$persist(0).as('n') });
    return scripted(size, '<p x-data x-text="$store.saved.n"></p>', () => Alpine.store('saved'), 'n');
  },
};

const makeRows = (size) => range(size).map((id) => ({ id, title: `Row number ${id}`, done: false, score: 0 }));
const withScore = (rows, at) => rows.with(at, { ...rows[at], score: 1 });

function edits(edit, savedRows, finish) {
  return {
    async work() {
      for (const at of range(300)) {
        edit(at);
        await nextTask();
      }
      await finish?.();
    },
    check: () => savedRows().filter(({ score }) => score).length === 300,
  };
}

const edit = {
  ...batchedAndNot((size) => {
    localStorage.cabinet_rows = JSON.stringify(makeRows(size));
    const change = mount('<p x-items="{ rows: [] }"></p>')('$items.rows[at].score = 1');
    return edits(
      (at) => change({ at }),
      () => stored('cabinet_rows'),
      Cabinet.flush,
    );
  }),
  $persist(size) {
    localStorage._x_rows = JSON.stringify(makeRows(size));
    const change = mount('<p x-data="{ rows: $persist([]) }"></p>')('rows[at].score = 1');
    return edits(
      (at) => change({ at }),
      () => stored('_x_rows'),
    );
  },
  zustand(size) {
    const store = createStore(zustandPersist(() => ({ rows: makeRows(size) }), { name: 'rows' }));
    return edits(
      (at) => store.setState(({ rows }) => ({ rows: withScore(rows, at) })),
      () => stored('rows').state.rows,
    );
  },
  nanostores(size) {
    const atom = persistentJSON('rows', makeRows(size));
    atom.listen(() => {});
    return edits(
      (at) => atom.set(withScore(atom.get(), at)),
      () => stored('rows'),
    );
  },
  itemsholdr(size) {
    const items = new itemsholdr.ItemsHoldr({ autoSave: true, values: { rows: { valueDefault: makeRows(size) } } });
    const change = (at) => {
      const rows = items.getItem('rows');
      rows[at].score = 1;
      items.setItem('rows', rows);
    };
    return edits(change, () => stored('rows'));
  },
};

const kinds = [
  { type: 'boolean', default: true },
  { type: 'number', default: 5, min: 0, max: 10 },
  { type: 'select', default: 'b', options: ['a', 'b', 'c'] },
  { type: 'string', default: 'text' },
  { type: 'color', default: '#336699' },
];
const makeOptions = (size, prefix) =>
  range(size).map((index) => ({ ...kinds[index % kinds.length], title: `Option ${index}`, item: prefix + index }));

/** Each entrant first builds and removes a small menu, so that loading its code and its font is left out. */
async function menuWork(size, build, check = () => document.querySelectorAll('input, select').length >= size) {
  const remove = await build(makeOptions(kinds.length, 'first'));
  await new Promise(requestAnimationFrame).then(rendered);
  remove();
  const options = makeOptions(size, 'item');
  return { work: () => build(options).then(rendered), check };
}

function ourMenu(size, isOpened) {
  mount('<main x-items></main>');
  const build = async (options) => {
    window.schema = { title: 'Menu', options };
    const el = document.querySelector('main').appendChild(document.createElement('div'));
    el.setAttribute('x-menu', 'schema');
    await Promise.resolve();
    el.firstElementChild.open = isOpened;
    return () => el.remove();
  };
  return menuWork(size, build, isOpened ? undefined : () => Cabinet.items.length === size);
}

function peerMenu(size, create, add) {
  return menuWork(size, async (options) => {
    const values = Object.fromEntries(options.map((option) => [option.item, option.default]));
    const menu = create();
    for (const option of options) add(menu, values, option);
    return () => (menu.destroy ?? menu.dispose).call(menu);
  });
}

const menu = {
  cabinet: (size) => ourMenu(size, true),
  'cabinet, unopened': (size) => ourMenu(size, false),
  'lil-gui': (size) =>
    peerMenu(
      size,
      () => new GUI(),
      (gui, values, { type, item, title, min, max, options }) =>
        (type === 'color' ? gui.addColor(values, item) : gui.add(values, item, options ?? min, max)).name(title),
    ),
  Tweakpane: (size) =>
    peerMenu(
      size,
      () => new Pane(),
      (pane, values, { item, title, min, max, options }) =>
        pane.addBinding(values, item, {
          label: title,
          min,
          max,
          options: options?.map((value) => ({ text: value, value })),
        }),
    ),
};

function startUp(size, prefix, wrap, bind) {
  for (const index of range(size)) localStorage[`${prefix}v${index}`] = `"saved ${index}"`;
  document.body.innerHTML = `<div ${wrap}>${range(size)
    .map((index) => `<input ${bind}="v${index}">`)
    .join('')}</div>`;
  return {
    async work() {
      Alpine.start();
      await rendered();
    },
    check: () => [...document.querySelectorAll('input')].every(({ value }, index) => value === `saved ${index}`),
  };
}

const start = {
  cabinet: (size) => startUp(size, 'cabinet_', 'x-data', 'x-item'),
  '$persist with x-model': (size) =>
    startUp(
      size,
      '_x_',
      `x-data="{ ${range(size)
        .map((index) => `v${index}: $persist('')`)
        .join()} }"`,
      'x-model',
    ),
};

const change = {
  cabinet(size) {
    window.runs = 0;
    mount(
      `<div x-data>${range(size)
        .map((index) => `<i x-effect="$items.v${index}; runs++"></i>`)
        .join('')}</div>`,
    );
    return {
      async work() {
        window.runs = 0;
        for (const value of range(1000)) {
          Cabinet.items.v500 = value;
          await Promise.resolve();
        }
        await Cabinet.flush();
      },
      // Only its own effect ran, once a change.
      check: () => window.runs === 1000,
    };
  },
};

const dialog = {
  cabinet(size) {
    mount('<main x-items></main>');
    const text = 'The river turned aside last spring. '.repeat(Math.ceil(size / 36));
    let pages = 0;
    addEventListener('dialog:page', () => pages++);
    return {
      work() {
        void Cabinet.dialogs.open('long', { text });
        for (const _ of range(20)) Cabinet.dialogs.registerA();
        return rendered();
      },
      check: () => pages > 10,
    };
  },
};

export const races = { count, script, edit, menu, start, change, dialog };
