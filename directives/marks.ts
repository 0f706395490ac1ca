import type { Lifetime } from './lifetime.js';
import { morphEvent, type MorphEvent } from './morph/morph.js';

/** What we have put on an element. A morph leaves it on. When the author's `:style` takes it off, it is put back. */
interface Marks {
  classes: Set<string>;
  attributes: Map<string, string>;
  styles: Map<string, string>;
}

const marked = new WeakMap<Element, Marks>();
let observer: MutationObserver | undefined;

/** Gives an element classes, separated by spaces, until `life` stops. */
export function addClasses(life: Lifetime, el: Element, names: string): void {
  const { classes } = marksOf(el);
  for (const name of names.match(/\S+/g) ?? []) {
    const isAuthors = el.classList.contains(name);
    classes.add(name);
    el.classList.add(name);
    life.onStop(() => {
      classes.delete(name);
      if (!isAuthors) el.classList.remove(name);
    });
  }
}

/** Holds an attribute at a value until the next call, or until `life` stops. `null` takes it off. */
export function keepAttribute(life: Lifetime, el: Element, name: string, value: string | null): void {
  const { attributes } = marksOf(el);
  if (value === null) {
    if (attributes.delete(name)) el.removeAttribute(name);
    return;
  }
  life.onStopOnce(el, `attribute ${name}`, () => keepAttribute(life, el, name, null));
  attributes.set(name, value);
  if (el.getAttribute(name) !== value) el.setAttribute(name, value);
}

/** Holds an inline style until the next call, or until `life` stops. An empty value takes it off. */
export function keepStyle(life: Lifetime, el: HTMLElement, property: string, value: string): void {
  const { styles } = marksOf(el);
  if (!value) {
    if (styles.delete(property)) el.style.removeProperty(property);
    return;
  }
  life.onStopOnce(el, `style ${property}`, () => keepStyle(life, el, property, ''));
  styles.set(property, value);
  el.style.setProperty(property, value);
}

function marksOf(el: Element): Marks {
  let marks = marked.get(el);
  if (!marks) {
    marks = { classes: new Set(), attributes: new Map(), styles: new Map() };
    marked.set(el, marks);
    observer ??= new MutationObserver((records) => records.forEach(({ target }) => restore(target as HTMLElement)));
    observer.observe(el, { attributes: true });
    el.addEventListener(morphEvent, markServersCopy as EventListener);
  }
  return marks;
}

function markServersCopy({ target, currentTarget, detail: sent }: MorphEvent): void {
  if (target !== currentTarget) return;
  const { classes, attributes, styles } = marksOf(target as Element);
  for (const name of classes) sent.classList.add(name);
  for (const [name, value] of attributes) sent.setAttribute(name, value);
  for (const [property, value] of styles) sent.style.setProperty(property, value);
}

function restore(el: HTMLElement): void {
  const { classes, attributes, styles } = marksOf(el);
  for (const name of classes) {
    if (!el.classList.contains(name)) el.classList.add(name);
  }
  for (const [name, value] of attributes) {
    if (!el.hasAttribute(name)) el.setAttribute(name, value);
  }
  for (const [property, value] of styles) {
    if (!el.style.getPropertyValue(property)) el.style.setProperty(property, value);
  }
}
