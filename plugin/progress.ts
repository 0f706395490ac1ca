import type { Connection } from '../stores/items/connection.js';
import type { Shelf } from '../stores/items/shelf.js';
import { announce, observe } from '../stores/signals.js';

const lastAnswers = new Map<() => unknown, unknown>();
let isDue = false;

/**
 * Answers `question` reactively. Effects run again only when the answer changes, so that one which writes is not woken
 * by its own write.
 */
export function follow<Answer>(question: () => Answer): Answer {
  const answer = question();
  if (lastAnswers.get(question) !== answer) announce(question);
  lastAnswers.set(question, answer);
  observe(question);
  return answer;
}

/** Asks each question again, once for a whole run of changes. */
export function noteProgress(shelf: Shelf): void {
  if (isDue) return;
  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    announce(shelf.queue);
    for (const question of lastAnswers.keys()) follow(question);
  });
}

/** Only first attempts count: reading again, as on each return to the tab, takes nothing away. */
export function isLoading(shelf: Shelf): boolean {
  shelf.connect();
  return (
    unlisted(shelf).some(({ listing, listingFailures }) => listing && !listingFailures) ||
    shelf.entries().some((entry) => entry.isRunning && !entry.isTried)
  );
}

/** The drivers that may hold keys which the store has not heard of. */
export function unlisted({ connections, prefix }: Shelf): Connection[] {
  return [...connections.values()].filter(
    ({ isAsync, denial, listedPrefix }) => isAsync && !denial && listedPrefix !== prefix,
  );
}
