import { withAlpine } from './alpine.js';
import { onBoostedPage } from './boost.js';
import { reportChangedSettings } from './lasting-settings.js';
import { configure } from './settings.js';
import { canReplace, fileOf, laterTagEvent } from './tag.js';
import { followSyncSetting } from './tag-sync.js';

/**
 * Takes the scope of each page that a navigation library brings. Its tag would run too late, after the page has shown
 * the last user's values, or never. So we read the tag ourselves, before Alpine starts that page.
 */
export function followScopes(first: HTMLScriptElement): void {
  const files = new Set([fileOf(first)]);
  const seen = new WeakSet<Element>();

  const tagsIn = (page: Document): HTMLScriptElement[] =>
    [...page.scripts].filter((tag) => tag.src && files.has(fileOf(tag)));
  const firstTags = [first, ...tagsIn(document)];
  // With parts, the scope may stand on any one of their tags.
  let scoped = firstTags.find(scopeOf) ?? first;

  // Back may restore a snapshot, whose tag still names a user who has since signed out.
  const leftScopes = new Set<string>();
  let isRestoring = false;
  addEventListener('popstate', () => (isRestoring = true), true);
  for (const type of ['click', 'submit', 'hashchange']) addEventListener(type, () => (isRestoring = false), true);

  const apply = (tag: HTMLScriptElement): void => {
    const scope = scopeOf(tag);
    if (scope === scopeOf(scoped)) return;
    if (isRestoring && leftScopes.has(scope)) return tag.remove();
    leftScopes.add(scopeOf(scoped));
    scoped = tag;
    // Turbo and Livewire add a tag only if the head lacks it, so one that stayed would hide its user's return.
    for (const old of tagsIn(document)) {
      if (scopeOf(old) !== scope && (scopeOf(old) || canReplace(old, tag))) old.remove();
    }
    configure({ scope });
  };

  const follow = (page: Document): void => {
    const arrived = tagsIn(page).filter((tag) => !seen.has(tag));
    for (const tag of arrived) seen.add(tag);
    reportChangedSettings(firstTags, arrived);
    const deciding = arrived.find(scopeOf) ?? arrived.find((tag) => canReplace(tag, scoped));
    if (deciding) apply(deciding);
    isRestoring = false;
  };

  withAlpine((Alpine) => {
    for (const tag of tagsIn(document)) seen.add(tag);
    Alpine.interceptInit((el) => el === document.body && follow(document));
  });
  document.addEventListener('turbo:morph', () => follow(document));
  onBoostedPage((page) => {
    follow(page);
    // htmx runs no tag of the head.
    const syncing = page.querySelector<HTMLScriptElement>('head > script[src][data-sync]');
    if (syncing) followSyncSetting(syncing);
  });
  // Turbo keeps only the frame of the page that answers for it.
  document.addEventListener('turbo:frame-render', (event) => {
    const { fetchResponse } = (event as CustomEvent<{ fetchResponse?: { responseHTML: Promise<string> } }>).detail;
    void fetchResponse?.responseHTML.then((text) => follow(new DOMParser().parseFromString(text, 'text/html')));
  });

  // A tag in a fragment, or one with another address. Without a scope it may be a mere duplicate, and says nothing.
  document.addEventListener(laterTagEvent, ({ target }) => {
    const tag = target as HTMLScriptElement;
    files.add(fileOf(tag));
    if (document.readyState !== 'complete') seen.add(tag);
    else if (scopeOf(tag) && !seen.has(tag)) apply(tag);
  });
}

function scopeOf(tag: HTMLScriptElement): string {
  return tag.dataset.scope ?? '';
}
