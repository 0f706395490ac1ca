import { Lifetime } from '../lifetime.js';

export interface View<Schema> {
  el: HTMLElement;
  update(schema: Schema): void;
}

interface Entry<Schema> extends View<Schema> {
  life: Lifetime;
  kind: string;
  title: string;
}

/**
 * Returns a function that keeps the last children of `parent` in step with a list of schemas. Elements are reused
 * within a kind, by title if possible, so the focus survives new options, a new order and a change of language.
 */
export function viewList<Schema extends { title: string }>(
  parent: Element,
  life: Lifetime,
  kindOf: (schema: Schema) => string,
  build: (schema: Schema, life: Lifetime) => View<Schema>,
): (schemas: Schema[]) => void {
  let entries: Entry<Schema>[] = [];
  life.onStop(() => entries.forEach((entry) => entry.life.stop()));

  return (schemas) => {
    const byTitle = groupBy(entries, ({ kind, title }) => kind + title);
    const matches = schemas.map((schema) => byTitle.get(kindOf(schema) + schema.title)?.shift());
    const byKind = groupBy([...byTitle.values()].flat(), ({ kind }) => kind);
    entries = schemas.map((schema, index) => {
      const kind = kindOf(schema);
      const entry = matches[index] ?? byKind.get(kind)?.shift();
      if (entry) return Object.assign(entry, { title: schema.title });
      const own = new Lifetime();
      return Object.assign(build(schema, own), { life: own, kind, title: schema.title });
    });
    for (const unused of [...byKind.values()].flat()) {
      unused.life.stop();
      unused.el.remove();
    }

    // Moving an element would blur it, so the others move around the one with the focus.
    const focused = document.activeElement;
    let next: Element | null = null;
    for (const { el } of entries.toReversed()) {
      const inPlace = el.parentNode === parent && el.nextElementSibling === next;
      if (!inPlace && !el.contains(focused)) parent.insertBefore(el, next);
      next = el;
    }
    entries.forEach((entry, index) => entry.update(schemas[index]!));
  };
}

function groupBy<Value>(values: Value[], keyOf: (value: Value) => string): Map<string, Value[]> {
  const groups = new Map<string, Value[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (!groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return groups;
}
