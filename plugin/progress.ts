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
