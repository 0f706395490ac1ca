import { guard } from '../stores/guard.js';

/** Collects what was started, so that it can all be stopped at once. */
export class Lifetime {
  #stops: (() => void)[] = [];
  #named?: WeakMap<object, Set<string>>;

  onStop(stop: () => void): void {
    this.#stops.push(stop);
  }

  /** For something that is set again and again: only the first `stop` of each subject and name is kept. */
  onStopOnce(subject: object, name: string, stop: () => void): void {
    this.#named ??= new WeakMap();
    const names = this.#named.get(subject) ?? new Set();
    if (!names.has(name)) this.onStop(stop);
    this.#named.set(subject, names.add(name));
  }

  listen<Kind extends Event>(
    target: EventTarget,
    type: string,
    listener: (event: Kind) => void,
    options?: AddEventListenerOptions,
  ): void {
    target.addEventListener(type, listener as EventListener, options);
    this.onStop(() => target.removeEventListener(type, listener as EventListener, options));
  }

  stop(): void {
    // Alpine cleans up and starts elements in one pass, which a throw would end.
    while (this.#stops.length) guard('Cleaning up', this.#stops.pop()!);
    this.#named = undefined;
  }
}
