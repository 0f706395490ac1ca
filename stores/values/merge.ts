import { announce } from '../signals.js';
import { pack, same } from './codec.js';
import { fieldsOf, fill, isContainer, isRecord, kindOf, type Container, type Field } from './values.js';

/**
 * Brings into `mine`, in place, what `theirs` changed since `base`, field by field. Where both changed one field,
 * `mine` stays.
 */
export function merge(base: unknown, mine: unknown, theirs: unknown): unknown {
  if (same(base, theirs)) return mine;
  if (!isContainer(mine) || kindOf(mine) !== kindOf(theirs)) return same(base, mine) ? theirs : mine;

  const versions = [kindOf(base) === kindOf(mine) ? base : [], mine, theirs].map((value) =>
    fieldsOf(value as Container),
  );
  const [before, ours, others] = identify(mine, versions) as [Fields, Fields, Fields];
  const keptOrder = same([...before.keys()], [...others.keys()]);
  const fields: Field[] = [];
  for (const id of new Set([...(keptOrder ? ours : others).keys(), ...ours.keys(), ...others.keys()])) {
    const value = merge(before.get(id)?.[1], ours.get(id)?.[1], others.get(id)?.[1]);
    const [key] = (ours.get(id) ?? others.get(id))!;
    const isDeleted = before.has(id) && !(ours.has(id) && others.has(id));
    if (value !== undefined || !isDeleted) fields.push([key, value]);
  }
  fill(mine, fields);
  announce(mine);
  return mine;
}

/** Gives `next`, in the objects of `current` where it can, so that references to them stay live. */
export function overwrite(current: unknown, next: unknown): unknown {
  const patched = merge(current, current, next);
  // An object that stands twice in `current` cannot take two values.
  return same(patched, next) ? patched : next;
}

type Fields = Map<string, Field>;

/** Names the fields of each version so that the same field has the same name in all. */
function identify(container: Container, versions: Field[][]): Fields[] {
  const [before = []] = versions;
  const idOf = (value: unknown): unknown => (isRecord(value) ? value.id : undefined);
  const knownIds = new Set(before.map(([, value]) => idOf(value)));
  knownIds.delete(undefined);

  // A list that keeps its length and has no ids is taken for a tuple or a board, where the place is what counts.
  const isByKey = Array.isArray(container)
    ? !knownIds.size && versions.every((fields) => fields.length === before.length)
    : !(container instanceof Set);

  const nameOf = ([key, value]: Field): unknown => {
    if (isByKey) return key;
    return knownIds.has(idOf(value)) ? { id: idOf(value) } : value;
  };

  return versions.map((fields) => {
    const repeats = new Map<string, number>();
    return new Map(
      fields.map((field) => {
        const name = pack({ value: nameOf(field) });
        const repeat = (repeats.get(name) ?? 0) + 1;
        repeats.set(name, repeat);
        return [`${repeat} ${name}`, field];
      }),
    );
  });
}
