/** Runs a user's callback so that a throw is logged with its source and stops nothing else. */
export function guard(source: string, callback: () => unknown): void {
  const log = (error: unknown): void => console.error(`[cabinet] ${source} threw:`, error);
  try {
    const result = callback();
    if (result instanceof Promise) result.catch(log);
  } catch (error) {
    log(error);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The message for a name that is not among the known ones. */
export function unknownName(kind: string, name: unknown, known: Iterable<string>): string {
  return `Unknown ${kind} "${String(name)}". Known: ${[...known].join(', ') || 'none'}.`;
}
