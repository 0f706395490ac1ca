// Every morphing library pairs children by walking `firstChild` and `nextSibling`, and none lets a plugin skip a node
// for all of them. A stand-in among the server's nodes would have to guess its place once the server has changed them.
// So, until the morph's task yields, those two properties of our nodes' neighbours step over our nodes.

const unsent = new WeakSet<Node>();
const prepared = new Set<Element>();

/** Says that the server knows nothing of `node`, so that a morph neither patches nor removes it. */
export function markUnsent(node: Node): void {
  unsent.add(node);
}

/** Hides our nodes among the children and the siblings of an element that is about to be patched. */
export function hideAround(el: Element): void {
  hideChildren(el);
  const parent = el.parentElement;
  if (!parent || prepared.has(parent)) return;
  // This is the first element of the morph, which may go on to its siblings.
  hideChildren(parent);
  // Or it may be the only one. Then the library has noted the next node as its end, and must not be led past that.
  // No morph is aimed at a template, whose copy must stay hidden.
  if (el.nextSibling && el.localName !== 'template') Reflect.deleteProperty(el, 'nextSibling');
}

function hideChildren(parent: Element): void {
  if (!prepared.size) queueMicrotask(() => prepared.clear());
  prepared.add(parent);

  const children = [...parent.childNodes];
  if (!children.some((child) => unsent.has(child))) return;
  stepOverUnsent(parent, 'firstChild');
  for (const child of children) stepOverUnsent(child, 'nextSibling');
}

function stepOverUnsent(node: Node, link: 'firstChild' | 'nextSibling'): void {
  const get = (): Node | null => {
    let next: Node | null = Reflect.get(Node.prototype, link, node);
    while (next && unsent.has(next)) next = next.nextSibling;
    return next;
  };
  Object.defineProperty(node, link, { get, configurable: true });
  queueMicrotask(() => Reflect.deleteProperty(node, link));
}
