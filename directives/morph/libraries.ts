import type { AlpineApi } from '../alpine-api.js';
import { prepareMorph } from './morph.js';

type Hook = (live: Node, sent?: Node) => unknown;

interface Libraries {
  htmx?: { registerExtension?(name: string, hooks: object): unknown };
  Idiomorph?: { defaults?: { callbacks: { beforeNodeMorphed: Hook } } };
}

let idiomorphHook: Hook | undefined;

/**
 * Asks each library that morphs to tell us before it patches an element. `runBindings` stands in for what Alpine's own
 * morph does with the server's copy, and the others do not.
 */
export function watchMorphs(Alpine: AlpineApi, runBindings?: (live: HTMLElement, sent: HTMLElement) => void): void {
  // Alpine's morph plugin, and so Livewire.
  Alpine.interceptClone?.(prepareMorph);

  const hook: Hook = (live, sent) => {
    if (prepareMorph(live, sent)) runBindings?.(live as HTMLElement, sent as HTMLElement);
  };
  document.addEventListener('turbo:before-morph-element', (event) =>
    hook(event.target as Node, (event as CustomEvent<{ newElement?: Node }>).detail.newElement),
  );
  // Their scripts may come after ours.
  for (const type of ['load', 'htmx:beforeSwap', 'htmx:before:swap']) addEventListener(type, () => hookGlobals(hook));
  hookGlobals(hook);
}

/** htmx 4, and Idiomorph, which morphs for htmx 2. */
function hookGlobals(hook: Hook): void {
  const { htmx, Idiomorph } = globalThis as Libraries;
  htmx?.registerExtension?.('cabinet', {
    htmx_before_morph_node: (live: Node, { newNode }: { newNode: Node }) => hook(live, newNode),
  });

  const callbacks = Idiomorph?.defaults?.callbacks;
  if (!callbacks || callbacks.beforeNodeMorphed === idiomorphHook) return;
  const pagesOwn = callbacks.beforeNodeMorphed;
  idiomorphHook = callbacks.beforeNodeMorphed = (live, sent) => {
    hook(live, sent);
    return pagesOwn(live, sent);
  };
}
