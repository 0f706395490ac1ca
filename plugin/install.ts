import { runDirective } from '../directives/directive.js';
import type { AlpineApi, DirectiveParts, DirectiveTools } from '../directives/alpine-api.js';
import type { Host } from '../directives/host.js';
import { directives } from '../directives/index.js';
import { watchMorphs } from '../directives/morph/libraries.js';
import { preparePage } from '../directives/prepare.js';
import { misspelt } from '../stores/guard.js';
import { useReactivity } from '../stores/signals.js';
import { provideAlpine } from './alpine.js';
import { runBindings } from './bindings.js';
import { followBodyAttributes } from './boost.js';
import { addMagics, magicPattern } from './magics.js';
import { declare, namespaced, pageDialogs, pageItems, pageMods, pageState, settings } from './page.js';
import { provideRoots } from './roots.js';
import { suggest } from './suggestions.js';

const installed = new WeakSet<object>();

/** The plugin: `Alpine.plugin(cabinet)`. */
export function install(alpine: object): void {
  if (installed.has(alpine)) return;
  installed.add(alpine);
  const Alpine = alpine as AlpineApi;
  const host = createHost(Alpine);
  useReactivity((value) => Alpine.reactive(value));
  preparePage(host.attribute);

  addDirectives(host);
  // The last plugin to claim a name gets it. Where that is @alpinejs/ui, nobody would say why our menus are dead.
  document.addEventListener('alpine:initializing', () => addDirectives(host));
  addMagics(host);
  provideRoots(Alpine, (el) => attributesUsingUs(Alpine, el).length > 0);
  watchMorphs(Alpine, (live, sent) => runBindings(Alpine, live, sent));
  followBodyAttributes((name) => attributePattern(Alpine).test(name));

  // Alpine asks for this when it starts, by when the page is parsed and its prefix is set.
  let selector: string | undefined;
  Alpine.addInitSelector(() => (selector ??= findSelector(Alpine)));
  provideAlpine(Alpine);
}

/** An element's attributes that are our directives, or that mention our magics. */
export function attributesUsingUs(Alpine: AlpineApi, el: Element): Attr[] {
  const pattern = attributePattern(Alpine);
  return [...el.attributes].filter(({ name, value }) => pattern.test(name) || magicPattern.test(value));
}

/** Matches the names of our directives' attributes. */
function attributePattern(Alpine: AlpineApi): RegExp {
  return new RegExp(`^${Alpine.prefixed(namespaced(''))}(${Object.keys(directives).join('|')})($|[:.])`);
}

function addDirectives(host: Host): void {
  const { Alpine } = host;
  for (const [name, directive] of Object.entries(directives)) {
    // Alpine's morph runs directives on the server's copy of an element too. Ours belong to the live one.
    const registration = Alpine.directive(
      namespaced(name),
      Alpine.skipDuringClone((el: HTMLElement, parts: DirectiveParts, tools: DirectiveTools) =>
        runDirective(directive, host, el, parts, tools),
      ),
    );
    // Items are declared before anything else on their element reads them.
    if (name === 'items') registration.before('bind');
    // An engine that is started from `x-init` measures its element at once.
    if (name === 'display') registration.before('init');
  }
}

function createHost(Alpine: AlpineApi): Host {
  return {
    Alpine,
    settings,
    declare,
    suggest,
    attribute: (name) => Alpine.prefixed(namespaced(name)),
    get items() {
      return pageItems();
    },
    get state() {
      return pageState();
    },
    get dialogs() {
      return pageDialogs();
    },
    get mods() {
      return pageMods();
    },
  };
}

/**
 * Matches the elements that use our directives or magics, so that they need no `x-data`. CSS cannot match the start of
 * an attribute's name, so this lists the forms that the page uses.
 */
function findSelector(Alpine: AlpineApi): string {
  const pattern = attributePattern(Alpine);
  const prefix = Alpine.prefixed('');
  const tests = new Set([CSS.escape(prefix + namespaced('items'))]);
  const checked = new Set<string>();
  for (const el of document.querySelectorAll('*')) {
    for (const name of el.getAttributeNames()) {
      if (pattern.test(name)) tests.add(CSS.escape(name));
      else if (name.startsWith(prefix) || /^[@:]/.test(name)) {
        const [magic] = magicPattern.exec(el.getAttribute(name)!) ?? [];
        if (magic) tests.add(`${CSS.escape(name)}*="${magic}"`);
        if (!checked.has(name)) checkSpelling(el, name, prefix + namespaced(''));
        checked.add(name);
      }
    }
  }
  return `[${[...tests].join('],[')}]`;
}

/** Alpine passes over a directive that it does not know in silence. */
function checkSpelling(el: Element, attribute: string, prefix: string): void {
  if (!attribute.startsWith(prefix)) return;
  const [name = ''] = attribute.slice(prefix.length).split(/[:.]/);
  const meant = misspelt(name, [...Object.keys(directives), 'display:content', 'mod:toggle']);
  // A plugin's own directive may have such a name, so this only warns.
  if (meant) console.warn(`[cabinet] ${attribute} is not one of our directives. Did you mean ${prefix}${meant}?`, el);
}
