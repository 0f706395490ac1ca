import type { Host } from './host.js';
import type { Lifetime } from './lifetime.js';
import { markUnsent } from './morph/hiding.js';
import { morphEvent } from './morph/morph.js';

// On what a template stamped, so that copies in a history snapshot can be told from the author's elements.
const stampMark = 'data-cabinet-stamp';

/** Puts a copy of a template's content after it, with its scope, until `life` stops. */
export function stamp(template: HTMLTemplateElement, life: Lifetime, { Alpine }: Host): void {
  const nodes = [...document.importNode(template.content, true).children];
  const parent = template.parentElement!;
  const end = new Text();
  markUnsent(end);
  // An `x-if` or `x-for` at the top of the template adds nodes of its own, at any time.
  const hideCopy = (): void => {
    const siblings = [...parent.childNodes];
    const [from, to] = [siblings.indexOf(template), siblings.indexOf(end)];
    if (from >= 0 && to > from) siblings.slice(from + 1, to + 1).forEach(markUnsent);
  };
  life.listen(parent, morphEvent, ({ target }) => (target === parent || target === template) && hideCopy());
  Alpine.mutateDom(() => {
    template.after(...nodes, end);
    for (const node of nodes) {
      node.setAttribute(stampMark, '');
      markUnsent(node);
      Alpine.addScopeToNode(node, {}, template);
      Alpine.initTree(node);
    }
  });
  life.onStop(() =>
    Alpine.mutateDom(() => {
      for (const node of nodes.filter((candidate) => candidate.hasAttribute(stampMark))) {
        Alpine.destroyTree(node);
        node.remove();
      }
      end.remove();
    }),
  );
}

export function removeStaleStamp(template: Element): void {
  while (template.nextElementSibling?.hasAttribute(stampMark)) template.nextElementSibling.remove();
}
