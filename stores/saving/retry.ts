import { backgroundTimer } from '../drivers/page.js';

const firstWaitMs = 250;
const longestWaitMs = 30_000;

/** Tries again after a wait that doubles with each failure. */
export class Retry {
  /** Since the last success. */
  failures = 0;

  #timer?: ReturnType<typeof setTimeout>;

  get isWaiting(): boolean {
    return !!this.#timer;
  }

  start(action: () => void): void {
    const wait = Math.min(firstWaitMs * 2 ** this.failures, longestWaitMs);
    this.failures++;
    this.#timer = backgroundTimer(action, wait);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
