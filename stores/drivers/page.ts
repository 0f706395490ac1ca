/** Listens on the window, where there is one. */
export function onPage<Kind extends Event>(type: string, listener: (event: Kind) => void): void {
  globalThis.addEventListener?.(type, listener as EventListener);
}

/** Calls back with `true` when the page may be about to end, and with `false` when it is in use again. */
export function onAway(callback: (away: boolean) => void): void {
  onPage('pagehide', () => callback(true));
  onPage('pageshow', (event: PageTransitionEvent) => {
    if (event.persisted) callback(false);
  });
  // Phones end a hidden page without any further event.
  globalThis.document?.addEventListener('visibilitychange', () => callback(document.hidden));
}

/** A timer that does not keep a Node process alive. */
export function backgroundTimer(callback: () => void, ms: number): ReturnType<typeof setTimeout> {
  const timer = setTimeout(callback, Math.min(ms, 2 ** 31 - 1));
  (timer as { unref?(): void }).unref?.();
  return timer;
}
