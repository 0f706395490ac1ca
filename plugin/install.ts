import type { AlpineApi, DirectiveParts, DirectiveTools } from '../directives/alpine-api.js';
import { runDirective } from '../directives/directive.js';
import { watchMorphs } from '../directives/morph/libraries.js';
import { liveElementOf } from '../directives/morph/morph.js';
import { useReactivity } from '../stores/signals.js';
import { provideAlpine } from './alpine.js';
import { runBindings } from './bindings.js';
import { followBodyAttributes } from './boost.js';
import { magicNames } from './catalogue.js';
import { asDataIfAsked } from './components.js';
import { host } from './host.js';
import { needStyles, type Part, prepareParts, withNeeds } from './part.js';
import { stopBelowPlainRemovals } from './removals.js';
import { provideRoots } from './roots.js';
import { attributesUsingUs, findSelector, isOurDirective } from './scan.js';
import { namespaced } from './settings.js';
import { standInFor, watchForSlips } from './slips.js';

const installed = new WeakMap<object, Set<Part>>();

export function install(alpine: object, parts: Part[]): void {
  const Alpine = alpine as AlpineApi;
  const present = installed.get(alpine) ?? installCore(Alpine);
  const arriving = withNeeds(parts).filter((part) => !present.has(part));
  prepareParts(arriving);
  for (const part of arriving) {
    present.add(part);
    addDirectives(Alpine, part);
    for (const [name, magic] of Object.entries(part.magics ?? {})) {
      Alpine.magic(name, (el) => asDataIfAsked(Alpine, el, name, magic(liveElementOf(el), host)));
    }
    part.install?.(Alpine);
  }
}

/** What every page needs once, whichever parts it has. */
function installCore(Alpine: AlpineApi): Set<Part> {
  const present = new Set<Part>();
  installed.set(Alpine, present);
  useReactivity((value) => Alpine.reactive(value));
  for (const name of magicNames.keys()) Alpine.magic(name, (el) => standInFor(name, el));
  // The last plugin to claim a name gets it. Where that is @alpinejs/ui, nobody would say why our menus are dead.
  document.addEventListener('alpine:initializing', () => present.forEach((part) => addDirectives(Alpine, part)));
  provideRoots(Alpine, (el) => attributesUsingUs(el).length > 0);
  watchMorphs(Alpine, (live, sent) => runBindings(Alpine, live, sent));
  stopBelowPlainRemovals(Alpine);
  followBodyAttributes(isOurDirective);

  const isPresent = (directive: string): boolean => [...present].some(({ directives }) => directives?.[directive]);
  const checkName = watchForSlips(Alpine, isPresent);
  // Alpine asks for this when it starts, by when the page is parsed and its prefix is set.
  let selector: string | undefined;
  Alpine.addInitSelector(() => (selector ??= findSelector(checkName)));
  provideAlpine(Alpine);
  return present;
}

function addDirectives(Alpine: AlpineApi, part: Part): void {
  for (const [name, directive] of Object.entries(part.directives ?? {})) {
    // Alpine's morph runs directives on the server's copy of an element too. Ours belong to the live one.
    const registration = Alpine.directive(
      namespaced(name),
      Alpine.skipDuringClone((el: HTMLElement, parts: DirectiveParts, tools: DirectiveTools) => {
        needStyles(part);
        runDirective(directive, host, el, parts, tools);
      }),
    );
    // Items are declared before anything else on their element reads them.
    if (name === 'items') registration.before('bind');
    // An engine that is started from `x-init` measures its element at once.
    if (name === 'display') registration.before('init');
  }
}
