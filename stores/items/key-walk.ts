/**
 * Serves `length` and `key(index)`. Listing the keys at each turn of a loop would take quadratic time, so one list is
 * kept while a loop is under way.
 */
export class KeyWalk {
  #list: () => string[];
  #kept?: string[];

  constructor(list: () => string[]) {
    this.#list = list;
  }

  get length(): number {
    return (this.#kept ?? this.#list()).length;
  }

  at(index: number): string | null {
    const keys = (index > 0 && this.#kept) || this.#list();
    const isUnderWay = index > 0 && index < keys.length - 1;
    // A loop may break off. Other code can write to the storage unseen, so the list must not outlast the running script.
    if (isUnderWay && !this.#kept) queueMicrotask(() => this.stop());
    this.#kept = isUnderWay ? keys : undefined;
    return keys[index] ?? null;
  }

  stop(): void {
    this.#kept = undefined;
  }
}
