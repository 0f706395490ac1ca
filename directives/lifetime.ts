/** Collects what was started, so that it can all be stopped at once. */
export class Lifetime {
  #stops: (() => void)[] = [];

  onStop(stop: () => void): void {
    this.#stops.push(stop);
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
    while (this.#stops.length) this.#stops.pop()?.();
  }
}
