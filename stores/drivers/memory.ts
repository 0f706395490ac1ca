/** A `Storage` that lives in memory. */
export function createStorage(): Storage {
  const entries = new Map<string, string>();
  return {
    name: 'memory',
    get length() {
      return entries.size;
    },
    key: (index) => [...entries.keys()][index] ?? null,
    keys: () => entries.keys(),
    getItem: (key) => entries.get(key) ?? null,
    setItem: (key, value: unknown) => void entries.set(key, String(value)),
    removeItem: (key) => void entries.delete(key),
    clear: () => entries.clear(),
  };
}
