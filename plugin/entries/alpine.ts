import persist from '@alpinejs/persist';
import Alpine from 'alpinejs';
import { loadScript } from '../script.js';
import { allParts } from '../whole.js';

const globals = globalThis as { Alpine?: typeof Alpine };

loadScript(allParts, document.currentScript as HTMLScriptElement | null);
if (!globals.Alpine) {
  globals.Alpine = Alpine;
  Alpine.plugin(persist);
  // After the other deferred scripts, so that they can configure us and add plugins. One may bring its own Alpine.
  const start = (): unknown => globals.Alpine === Alpine && Alpine.start();
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (document.readyState === 'complete' || navigation?.domContentLoadedEventStart) queueMicrotask(start);
  else document.addEventListener('DOMContentLoaded', start);
}
