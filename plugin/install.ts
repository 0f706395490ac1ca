import { runDirective } from '../directives/directive.js';
import type { AlpineApi, Host } from '../directives/host.js';
import { directives, magics } from '../directives/index.js';
import { adoptStyles } from '../directives/styles.js';
import { useReactivity } from '../stores/signals.js';

export function install(Alpine: AlpineApi): void {
  const host = { Alpine, settings: {}, attribute: (name: string) => Alpine.prefixed(name) } as Host;
  useReactivity((value) => Alpine.reactive(value));
  adoptStyles();
  for (const [name, directive] of Object.entries(directives)) {
    Alpine.directive(name, (el, parts, tools) => runDirective(directive, host, el, parts, tools));
  }
  for (const [name, magic] of Object.entries(magics)) Alpine.magic(name, (el) => magic(el, host));
  Alpine.addInitSelector(() => 'body');
}
